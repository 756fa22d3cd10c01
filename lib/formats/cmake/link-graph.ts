/** `cmake --graphviz=deps.dot .`, from CMake 3.17 on. It has targets and what they link, but no files. */
import type { TargetRecord } from '@/lib/model/graph-records';
import { baseNameOf } from '@/lib/text/paths';
import type { Format } from '../format';
import { readDot } from '../reading/dot';

/** The same words as the file API's types, so that the two exports agree. */
const KINDS = new Map([
  ['egg', 'executable'],
  ['octagon', 'static_library'],
  ['doubleoctagon', 'shared_library'],
  ['tripleoctagon', 'module_library'],
  ['pentagon', 'interface_library'],
  ['hexagon', 'object_library'],
  ['septagon', 'unknown_library'],
  ['box', 'utility'],
]);
const VISIBILITIES = new Map([
  ['dashed', 'interface'],
  ['dotted', 'private'],
]);
/** The files for single targets, written beside the whole graph, have no legend. */
const SIGN = /^subgraph clusterLegend \{$|^ {4}"\w+" \[ label = ".+", shape = (?:egg|\w+agon) \];$/m;

export const cmakeGraphviz: Format = {
  id: 'cmake-graphviz',
  title: 'Link graph',
  command: 'cmake --graphviz=deps.dot .',
  gives: ['graph'],
  versionsTried: '3.25',
  detect: ({ head }) => /^digraph "/m.test(head) && SIGN.test(head),

  async parse(input, output) {
    const graph = output.graph('cmake');
    const labels = new Map<string, string>();
    const links: { user: string; used: string; via: string }[] = [];
    await readDot(input.lines(), {
      node(id, attributes) {
        const target = targetOf(attributes.get('label') ?? id, attributes.get('shape') ?? '');
        if (id.startsWith('legendNode') || target.label === '') return;
        labels.set(id, target.label);
        graph.target(target);
      },
      edge(user, used, attributes) {
        links.push({ user, used, via: VISIBILITIES.get(attributes.get('style') ?? '') ?? 'public' });
      },
    });
    for (const { user, used, via } of links) {
      const from = labels.get(user);
      const to = labels.get(used);
      if (from && to) graph.edge({ from, to, type: 'build', via });
    }
  },
};

function targetOf(text: string, shape: string): TargetRecord {
  const [label = '', ...aliases] = text.split('\\n');
  const target = { label, kind: KINDS.get(shape), aliases: aliases.map((alias) => alias.replace(/^\(|\)$/g, '')) };
  // Only an imported target may have `::` in its own name.
  if (label.includes('::')) return { ...target, external: true, library: label.split('::')[0] };
  if (shape !== 'septagon') return target;
  const library = baseNameOf(label).replace(/^(?:-l|lib)|\.(?:so|a|dylib|lib)\b.*$/gs, '');
  return { ...target, external: true, library };
}
