/** A view as DOT, Mermaid and SVG. Labels are imported text, so each format escapes them in its own way. */
import type { GraphView, ViewNode } from '@/lib/api/graph';
import type { Palette } from './palette';
import type { Point } from './routing';
import { BOX, boundsOf, type Box, type Link, type Scene } from './scene';

function nameOf({ name, label, size }: ViewNode): string {
  return label ?? `${name} (${size})`;
}

function edgeNote({ weight, types }: GraphView['edges'][number]): string {
  return [weight > 1 ? weight : [], types.join() === 'build' ? [] : types].flat().join(' ');
}

/** With every edge of the view, also those that the picture leaves out. */
export function toDot({ nodes, edges }: GraphView): string {
  const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&').replace(/[\r\n]/g, ' ')}"`;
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
export function toMermaid({ nodes, edges, edgeCount }: GraphView): string {
  const quote = (text: string): string =>
    `"${text.replace(/["#&<>`|%\\\r\n]/g, (character) => `#${character.charCodeAt(0)};`)}"`;
  const drawn = edges.filter((edge) => edge.drawn);
  return [
    'flowchart LR',
    ...(drawn.length < edgeCount ? [`  %% The heaviest ${drawn.length} of ${edgeCount} edges.`] : []),
    ...nodes.map((node, at) => `  n${at}[${quote(nameOf(node))}]`),
    ...drawn.map((edge) => `  n${edge.from} -->${edgeNote(edge) && `|${quote(edgeNote(edge))}|`} n${edge.to}`),
    '',
  ].join('\n');
}

const SVG_MARGIN = 48;

function escapeXml(text: string): string {
  return text
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
}

/** As Cytoscape draws it: each curve ends halfway to the next control point. */
function splinePath([start, ...rest]: Point[]): string {
  const curves = rest.slice(0, -1).map(({ x, y }, at) => {
    const next = rest[at + 1]!;
    return at === rest.length - 2
      ? `Q${x} ${y} ${next.x} ${next.y}`
      : `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}`;
  });
  return `M${start!.x} ${start!.y}${curves.join('')}`;
}

export function toSvg(scene: Scene, palette: Palette): string {
  const { x1, y1, x2, y2 } = boundsOf(scene, scene.boxes);
  const [left, top, width, height] = [
    x1 - SVG_MARGIN,
    y1 - SVG_MARGIN,
    x2 - x1 + 2 * SVG_MARGIN,
    y2 - y1 + 2 * SVG_MARGIN,
  ];
  const links = scene.links.filter(({ edge }) => edge.drawn);
  const text = (x: number, y: number, size: number, colour: string, content: string): string =>
    `<text x="${x - scene.boxWidth / 2 + BOX.padding}" y="${y}" font-size="${size}" fill="${palette.colour(colour)}" dominant-baseline="central" xml:space="preserve">${escapeXml(content)}</text>`;
  const arrow = (colour: string): string =>
    `<marker id="${colour}" markerUnits="userSpaceOnUse" markerWidth="8" markerHeight="8" refX="8" refY="4" orient="auto"><path d="M0 0L8 4L0 8z" fill="${palette.colour(colour)}"/></marker>`;
  const path = (link: Link): string => {
    const { width, colour, isDashed } = link;
    const course = splinePath(scene.courseOf(link));
    return `<path d="${course}" fill="none" stroke="${palette.colour(colour)}" stroke-width="${width}" stroke-dasharray="${isDashed ? '5 4' : 'none'}" opacity="0.7" marker-end="url(#${colour})"/>`;
  };
  const box = ({ node, x, y, title, caption, colour }: Box): string => {
    const fill = colour ? palette.tint(colour) : palette.colour(node.label === null ? 'raised' : 'surface');
    return [
      `<g><title>${escapeXml(node.name)}</title>`,
      `<rect x="${x - scene.boxWidth / 2}" y="${y - BOX.height / 2}" width="${scene.boxWidth}" height="${BOX.height}" rx="6" fill="${fill}" stroke="${palette.colour(colour ?? 'line-strong')}"/>`,
      `${text(x, y + BOX.titleY, BOX.titleSize, 'ink', title)}${text(x, y + BOX.captionY, BOX.captionSize, 'muted', caption)}</g>`,
    ].join('');
  };
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${left} ${top} ${width} ${height}" width="${width}" height="${height}" font-family="${escapeXml(palette.font)}">`,
    `<rect x="${left}" y="${top}" width="${width}" height="${height}" fill="${palette.colour('page')}"/>`,
    ...[...new Set(links.map(({ colour }) => colour))].map(arrow),
    ...links.map(path),
    ...scene.boxes.map(box),
    ...scene.headings.map(({ x, y, text: heading }) => text(x, y, BOX.titleSize, 'muted', heading)),
    '</svg>\n',
  ].join('\n');
}
