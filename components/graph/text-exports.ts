/** A view as DOT and Mermaid. Labels are imported text, so each format escapes them in its own way. */
import type { Diagram, ViewEdge, ViewNode } from '@/lib/api/graph';
import { replaceControls } from '@/lib/text/controls';

const LEFT_OUT = 'The others are implied by these, lead into a foundation or close a cycle.';

function nameOf({ name, label, size }: ViewNode): string {
  return label ?? `${name} (${size})`;
}

function edgeNote({ weight, types }: ViewEdge): string {
  return [weight > 1 ? weight : [], types.join() === 'build' ? [] : types].flat().join(' ');
}

/** With every edge of the view, also those that the picture leaves out. */
export function toDot({ nodes, edges }: Diagram): string {
  const quote = (text: string): string =>
    `"${replaceControls(text.replace(/["\\]/g, '\\$&').replace(/[\r\n]/g, ' '))}"`;
  return [
    'digraph buildatlas {',
    '  rankdir=LR;',
    '  node [shape=box];',
    ...nodes.map(
      (node, at) => `  n${at} [label=${quote(nameOf(node))}${node.label === null ? ', shape=folder' : ''}];`,
    ),
    ...edges.map((edge) => `  n${edge.from} -> n${edge.to}${edgeNote(edge) && ` [label=${quote(edgeNote(edge))}]`};`),
    '}\n',
  ].join('\n');
}

/** With the drawn edges only, since Mermaid refuses more than 500. */
export function toMermaid({ nodes, edges }: Diagram): string {
  const quote = (text: string): string =>
    `"${replaceControls(text.replace(/["#&<>`|%\\\r\n]/g, (character) => `#${character.charCodeAt(0)};`))}"`;
  const drawn = edges.filter((edge) => edge.drawn);
  return [
    'flowchart LR',
    ...(drawn.length < edges.length ? [`  %% ${drawn.length} of ${edges.length} edges. ${LEFT_OUT}`] : []),
    ...nodes.map((node, at) => `  n${at}[${quote(nameOf(node))}]`),
    ...drawn.map((edge) => `  n${edge.from} -->${edgeNote(edge) && `|${quote(edgeNote(edge))}|`} n${edge.to}`),
    '',
  ].join('\n');
}
