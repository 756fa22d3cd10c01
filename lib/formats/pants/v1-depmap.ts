/** `./pants depmap TARGET`, Pants 1: indented, with `--tree`, or as DOT with `--graph`. */
import type { Format, GraphSink, Input } from '../format';
import { ParseError } from '../parse-error';
import { readDot } from '../reading/dot';

const TREE_LINE = /^([ |]*)(?:--)?(\*?)([\w.](?=\S*-\S)\S+)$/;
const TREE_START = /^(?:--)?internal-\S+\n(?:(?: {2}\|--| {2}|(?:--)?\*?(?=internal-))(?=\S+-\S)\S+$|(?![^]))/m;
const DOT_START = /^digraph "[^"\n]*" \{\s*node \[shape=rectangle, colorscheme=set312;\];/m;

export const pantsV1Depmap: Format = {
  id: 'pants-v1-depmap',
  title: 'Dependency map (Pants 1)',
  command: './pants depmap --graph TARGET > depmap.dot',
  gives: ['graph'],
  versionsTried: 'The shape of 1.30',
  detect: ({ head }) => DOT_START.test(head) || (TREE_START.test(head) && /^(?:--)?internal-\S+\.\S/m.test(head)),

  async parse(input, output) {
    const graph = output.graph('pants');
    if (/^digraph /m.test(input.head)) {
      await readDot(input.lines(), {
        node: (id) => addTarget(graph, id),
        edge: (from, to) => graph.edge({ from: withoutType(from), to: withoutType(to), type: 'build' }),
      });
    } else await readTree(input, graph);
    output.warn(
      `${input.name} names targets by ids, which cannot be turned back into addresses, folders or files. ` +
        'Run "./pants export --sources ::" for those.',
    );
  },
};

async function readTree(input: Input, graph: GraphSink): Promise<void> {
  const ancestors: string[] = [];
  let repeatDepth = Infinity;
  for await (const batch of input.lines()) {
    for (const { text, number } of batch) {
      const [, indent = '', repeat, id] = TREE_LINE.exec(text) ?? [];
      const depth = Math.floor(indent.length / (indent.includes('|') ? 3 : 2));
      const isChatter = id === undefined || (!id.startsWith('internal-') && (depth === 0 || ancestors.length === 0));
      // A repeat prints its whole subtree again.
      if (isChatter || depth > repeatDepth) continue;
      if (depth > ancestors.length) throw ParseError.malformed('this line is indented but has no parent', number);
      repeatDepth = repeat ? depth : Infinity;
      ancestors.length = depth;
      if (!repeat) addTarget(graph, id);
      if (depth > 0) graph.edge({ from: ancestors[depth - 1]!, to: id, type: 'build' });
      ancestors.push(id);
    }
  }
}

/** A jar is `org-name-rev`. Both `org` and `name` may hold hyphens, so they stay joined. */
function addTarget(graph: GraphSink, id: string): void {
  const label = withoutType(id);
  const type = id.split('\\n')[1];
  if (label.startsWith('internal-')) return graph.target({ label, kind: type ?? 'target' });
  const [, library = label, version] = /^(.+?)-(\d[\w.+-]{0,200})$/.exec(label) ?? [];
  graph.target({ label, kind: 'jar', external: true, library, version });
}

/** `--show-types` adds the class to an id. */
function withoutType(id: string): string {
  return id.split('\\n', 1)[0] || id;
}
