import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyShape, SHAPES } from '@/lib/testing/graphs';
import { layOut } from './layout';

const viewport = { width: 1600, height: 876 };
const node = (id, column = null, openedFrom = null) => ({ id: String(id), column, openedFrom });
const inputOf = ({ nodeCount, edges }) => ({
  nodes: Array.from({ length: nodeCount }, (_, at) => node(at)),
  edges: edges.filter(([from, to]) => from !== to).map(([from, to]) => ({ from, to, weight: 1, drawn: true })),
  viewport,
});
const distinctCells = ({ cells }) => new Set([...cells.values()].map(({ column, row }) => `${column} ${row}`)).size;

test('every node has a cell of its own inside the viewport, and the same one each time', () => {
  fc.assert(
    fc.property(anyShape, (shape) => {
      const layout = layOut(inputOf(shape));
      expect(distinctCells(layout)).toBe(shape.nodeCount);
      for (const { column, row } of layout.cells.values()) {
        expect((column + 1) * layout.columnPitch).toBeLessThanOrEqual(viewport.width);
        expect((row + 1) * layout.rowPitch).toBeLessThanOrEqual(viewport.height);
      }
      expect(layOut(inputOf(shape))).toEqual(layout);
    }),
    { numRuns: 30, examples: SHAPES.map((shape) => [shape]) },
  );
});

test('dependents stand left of what they need', () => {
  const { cells } = layOut(inputOf(SHAPES[1]));
  for (const [from, to] of SHAPES[1].edges)
    expect(cells.get(String(from)).column).toBeLessThan(cells.get(String(to)).column);
});

test('3,000 nodes get a cell each', () => {
  const edges = Array.from({ length: 6000 }, (_, at) => [at % 3000, (at * 7 + 1) % 3000]);
  expect(distinctCells(layOut(inputOf({ nodeCount: 3000, edges })))).toBe(3000);
});

test('an opened group gives its place to its contents, and nothing else moves', () => {
  const input = inputOf(SHAPES[3]);
  const previous = layOut(input);
  const nodes = [...input.nodes.slice(0, -1), ...Array.from({ length: 24 }, (_, at) => node(`new${at}`, null, '39'))];
  const grown = layOut({ nodes, edges: [], viewport, previous });
  for (const { id } of input.nodes.slice(0, -1)) expect(grown.cells.get(id)).toEqual(previous.cells.get(id));
  expect(grown.cells.get('new0')).toEqual(previous.cells.get('39'));
  expect(distinctCells(grown)).toBe(nodes.length);
});

test('a deeper focus adds columns on the outside', () => {
  const near = [node('user', -1), node('subject', 0), node('needed', 1)];
  const previous = layOut({ nodes: near, edges: [], viewport });
  const { cells } = layOut({ nodes: [node('far', -2), ...near, node('deep', 2)], edges: [], viewport, previous });
  expect(['far', 'user', 'subject', 'needed', 'deep'].map((id) => cells.get(id).column)).toEqual([-1, 0, 1, 2, 3]);
});
