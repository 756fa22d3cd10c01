import { expect, test } from 'vitest';
import { readDot } from './dot';

async function read(text: string) {
  const nodes = {};
  const edges = [];
  await readDot([text.split('\n').map((line, at) => ({ text: line, number: at + 1 }))], {
    node: (id, attributes) => (nodes[id] = Object.fromEntries(attributes)),
    edge: (from, to, attributes) => edges.push([from, to, ...attributes.values()].join(' ')),
  });
  return { nodes, edges };
}

test('reads chains, subgraphs, ports, comments, defaults and attributes on a later line', async () => {
  const text = `Loading: 0 packages
    strict digraph "g" { rankdir=LR; node [shape=box]
      a -> b:port -> "c d" /* a comment
      over lines */ // and another
      [style=dotted];
      subgraph cluster { label="x"; e [label=<<b>e</b>>, k="say \\"hi\\"\\n"] }
      f -> { g h } "node"
    } trailing words`;
  expect(await read(text)).toEqual({
    nodes: { e: { label: '<b>e</b>', k: 'say "hi"\\n' }, g: {}, h: {}, node: {} },
    edges: ['a b dotted', 'b c d dotted', 'f g', 'f h'],
  });
});

test.each(['digraph {\na -> b\n', 'digraph {\n"a" -> "b', 'digraph {\na -', 'digraph {\na [x="}"'])(
  '%j is truncated',
  (text) => expect(read(text)).rejects.toMatchObject({ code: 'truncated_input' }),
);

test('an edge with no end is placed on its line', () =>
  expect(read('digraph {\n\na -> ;\n}')).rejects.toMatchObject({ code: 'malformed_input', line: 3 }));
