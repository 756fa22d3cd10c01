import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyShape, SHAPES } from '@/lib/testing/graphs';
import { pairsOf } from '@/lib/testing/scenes';
import { centreOf, cutsThrough, inflate, overlaps } from './geometry';
import { layOut } from './layout';
import { Router } from './router';

const viewport = { width: 1600, height: 812 };
const FRAMES = [
  { id: 'a', parent: null, opened: false },
  { id: 'b', parent: 'a', opened: false },
  { id: 'c', parent: null, opened: false },
];
const node = (id, more = {}) => ({
  ...{ id: String(id), frame: null, column: null, layer: 0, foundation: false, width: 120, height: 40 },
  ...more,
});
const inputOf = ({ nodeCount, edges }, moreOf: (at: number) => object = () => ({})) => ({
  nodes: Array.from({ length: nodeCount }, (_, at) => node(at, moreOf(at))),
  frames: FRAMES,
  edges: edges.filter(([from, to]) => from !== to).map(([from, to]) => ({ from, to, weight: 1, drawn: true })),
  viewport,
});
const holds = (outer, { x, y, width, height }) =>
  outer.x <= x && outer.y <= y && x + width <= outer.x + outer.width && y + height <= outer.y + outer.height;

test('boxes never overlap, each lies in its own frames and no other, and the same input gives the same layout', () => {
  fc.assert(
    fc.property(anyShape, fc.nat(5), (shape, shift) => {
      const input = inputOf(shape, (at) => ({
        frame: [null, 'a', 'b', 'c'][(at * at + shift + (at >> 1)) % 4],
        foundation: at === 9,
        width: 80 + ((at * 37) % 90),
      }));
      const layout = layOut(input);
      expect(pairsOf(layout.boxes).filter(([a, b]) => overlaps(a, b))).toEqual([]);
      input.nodes.forEach(({ frame, foundation }, at) => {
        const around = [...layout.frames, ...(layout.band ? [['band', layout.band]] : [])].filter(([, rect]) =>
          overlaps(rect, layout.boxes[at]),
        );
        const own = foundation ? ['band'] : frame === 'b' ? ['a', 'b'] : frame ? [frame] : [];
        expect(around.map(([id]) => id).sort()).toEqual(own);
        expect(around.every(([, rect]) => holds(rect, layout.boxes[at]))).toBe(true);
      });
      expect(layOut(input)).toEqual(layout);
    }),
    { numRuns: 25, examples: SHAPES.map((shape) => [shape, 0]) },
  );
});

test('dependents stand above what they need', () => {
  const { boxes } = layOut(inputOf(SHAPES[1]));
  for (const [from, to] of SHAPES[1].edges) expect(boxes[from].y).toBeLessThan(boxes[to].y);
});

test('3,000 boxes get a place each', () => {
  const edges = Array.from({ length: 6000 }, (_, at) => [at % 3000, (at * 7 + 1) % 3000]);
  const { boxes } = layOut(inputOf({ nodeCount: 3000, edges }));
  expect(new Set(boxes.map(({ x, y }) => `${x} ${y}`)).size).toBe(3000);
});

test('an opened group becomes a frame in its place, and its neighbours keep their order', () => {
  const input = inputOf(SHAPES[3]);
  const before = layOut(input);
  const children = Array.from({ length: 12 }, (_, at) => node(`new${at}`, { frame: '39' }));
  const after = layOut({
    ...input,
    nodes: [...input.nodes.slice(0, -1), ...children],
    frames: [{ id: '39', parent: null, opened: true }],
    previous: before.cells,
  });
  const orderOf = (rects) =>
    pairsOf(rects.map(centreOf)).map(([a, b]) =>
      ['x', 'y'].map((axis) => Math.sign(Math.trunc((a[axis] - b[axis]) / 2)) + 0),
    );
  expect(orderOf([...after.boxes.slice(0, 39), after.frames.get('39')])).toEqual(orderOf(before.boxes));
  expect(after.boxes.filter((box) => overlaps(box, after.frames.get('39')))).toEqual(after.boxes.slice(39));
});

test('the columns of a focus stand from left to right', () => {
  const nodes = [1, -2, 0, 2, -1].map((column) => node(column, { column }));
  const { boxes } = layOut({ nodes, frames: [], edges: [], viewport });
  expect([...boxes.keys()].sort((a, b) => boxes[a].x - boxes[b].x)).toEqual([1, 4, 2, 0, 3]);
});

test('an arrow runs clear of every box but its own two', () => {
  const cells = fc.uniqueArray(fc.tuple(fc.nat(5), fc.nat(6)), {
    minLength: 2,
    maxLength: 24,
    size: 'max',
    selector: String,
  });
  fc.assert(
    fc.property(cells, (places) => {
      const [from, ...others] = places.map(([column, row]) => ({
        x: column * 190,
        y: row * 75,
        width: 140,
        height: 40,
      }));
      for (const to of others) {
        const route = new Router([from, ...others]).route(from, to);
        const isCut = (box) => route.some((end, at) => at > 0 && cutsThrough(route[at - 1], end, inflate(box, 1)));
        expect(others.filter((box) => box !== to && isCut(box))).toEqual([]);
      }
    }),
    { numRuns: 40 },
  );
});

test('annealing shortens the arrows', () => {
  // Two layers of 12, each box joined to one that is far from it in the input's order.
  const edges = Array.from({ length: 12 }, (_, at) => [at, 12 + ((at * 5 + 7) % 12)]);
  const lengthAt = (effort) => {
    const { boxes } = layOut({ ...inputOf({ nodeCount: 24, edges }, (at) => ({ layer: Number(at >= 12) })), effort });
    return edges.reduce(
      (sum, [from, to]) => sum + Math.hypot(boxes[from].x - boxes[to].x, boxes[from].y - boxes[to].y),
      0,
    );
  };
  expect(lengthAt(1)).toBeLessThan(0.6 * lengthAt(0));
});
