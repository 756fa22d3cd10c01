import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allDistances, anyShape, forAllShapes, SHAPES } from '@/lib/testing/graphs';
import { accountEdges } from './account-edges';
import { findBackEdges } from './back-edges';
import { countUsers, findFoundations } from './foundations';
import { orderForMatrix } from './matrix-order';
import { findImplied } from './transitive-reduction';

const edge = (from: number, to: number, weight = 1, isFirm = true) => ({ from, to, weight, isFirm });

/** One edge for each pair of different nodes, as between boxes. */
function bundlesOf({ edges }) {
  const pairs = new Map(edges.filter(([from, to]) => from !== to).map((one) => [`${one[0]} ${one[1]}`, one]));
  return [...pairs.values()].map(([from, to, type = 0], at) => edge(from, to, 1 + ((at * at) % 41), type !== 1));
}

function reachOf(nodeCount: number, edges) {
  const distances = allDistances({ nodeCount, edges: edges.map(({ from, to }) => [from, to]) });
  return (from: number, to: number) => distances[from][to] < Infinity;
}

function account(nodeCount: number, edges, foundations = new Set()) {
  return accountEdges(nodeCount, edges, {
    isGathered: (box) => box === 7,
    isFirm: ({ isFirm }) => isFirm,
    isFoundation: (box) => foundations.has(box),
    leadsIntoFoundation: ({ to }) => foundations.has(to),
    isEssential: () => false,
  });
}

test('every edge is drawn, implied by arrows, into a foundation, or on a cycle', () =>
  forAllShapes((shape) => {
    const edges = bundlesOf(shape);
    const foundations = findFoundations(shape.nodeCount, edges);
    const { accounts, drawn } = account(shape.nodeCount, edges, foundations);
    const byArrows = reachOf(
      shape.nodeCount,
      edges.filter((one) => accounts.get(one) === 'arrow'),
    );
    const byAny = reachOf(shape.nodeCount, edges);
    for (const one of edges) {
      const holds = {
        arrow: drawn.has(one),
        implied: !drawn.has(one) && byArrows(one.from, one.to),
        foundation: !drawn.has(one) && foundations.has(one.to),
        cycle: byAny(one.to, one.from),
      };
      expect(holds[accounts.get(one)], `${one.from} to ${one.to}`).toBe(true);
    }
  }));

test('in the matrix, exactly the edges that close a cycle lie above the diagonal', () =>
  forAllShapes((shape) => {
    const edges = bundlesOf(shape);
    const { accounts, layers } = account(shape.nodeCount, edges);
    const users = countUsers(shape.nodeCount, edges);
    const order = orderForMatrix(Array.from(layers, (layer, box) => ({ layer, usedBy: users[box] })));
    expect(order.toSorted((a, b) => a - b)).toEqual([...layers.keys()]);
    for (const one of edges)
      expect(order.indexOf(one.to) > order.indexOf(one.from)).toBe(accounts.get(one) === 'cycle');
  }));

test('without its back edges a graph has no cycle, and each of them would close one', () =>
  forAllShapes((shape) => {
    const edges = bundlesOf(shape);
    const back = findBackEdges(shape.nodeCount, edges);
    const reaches = reachOf(
      shape.nodeCount,
      edges.filter((one) => !back.has(one)),
    );
    for (const one of edges) expect(reaches(one.to, one.from)).toBe(back.has(one));
  }));

test('an edge is implied exactly where the others join its ends', () =>
  forAllShapes((shape) => {
    const edges = bundlesOf(shape).filter(({ from, to }) => from < to);
    const implied = findImplied(shape.nodeCount, edges);
    for (const one of edges) {
      const others = edges.filter((other) => other !== one);
      expect(implied.has(one)).toBe(reachOf(shape.nodeCount, others)(one.from, one.to));
    }
  }));

test('a foundation is needed by many, and needs few', () => {
  const withHub = anyShape.map(({ nodeCount, edges }) => ({
    nodeCount,
    edges: [...edges, ...edges.map(([from]) => [from, 0])],
  }));
  let foundCount = 0;
  fc.assert(
    fc.property(withHub, (shape) => {
      const edges = bundlesOf(shape);
      const foundations = findFoundations(shape.nodeCount, edges);
      foundCount += foundations.size;
      for (let box = 0; box < shape.nodeCount; box++) {
        const users = edges.filter(({ to }) => to === box).length;
        const needs = edges.filter(({ from }) => from === box).length;
        if (foundations.has(box))
          expect(users).toBeGreaterThanOrEqual(Math.max(0.3 * (shape.nodeCount - 1), 2 * needs));
        else if (foundations.size < 6) expect(users).toBeLessThan(Math.max(0.4 * (shape.nodeCount - 1), 2 * needs, 5));
      }
    }),
  );
  expect(foundCount).toBeGreaterThan(10);
  expect([...findFoundations(40, bundlesOf(SHAPES[3]))]).toEqual([0]);
});

test('a box that a third of the others need joins the foundations only if it lies below them', () => {
  const usersOf = (box: number, count: number) => Array.from({ length: count }, (_, at) => edge(at + 2, box));
  const edges = [...usersOf(0, 20), ...usersOf(1, 10)];
  expect([...findFoundations(31, edges)]).toEqual([0]);
  expect([...findFoundations(31, [...edges, edge(0, 1)])]).toEqual([0, 1]);
});

test('an implied edge is drawn where thin or dashed arrows would understate it', () => {
  const accountOfShortCut = (step, shortCut) => account(10, [edge(0, 1, 20), step, shortCut]).accounts.get(shortCut);
  expect(accountOfShortCut(edge(1, 2, 20), edge(0, 2, 40))).toBe('implied');
  expect(accountOfShortCut(edge(1, 2, 1), edge(0, 2, 40))).toBe('arrow');
  expect(accountOfShortCut(edge(1, 2, 20, false), edge(0, 2))).toBe('arrow');
  expect(accountOfShortCut(edge(1, 2, 20, false), edge(0, 2, 1, false))).toBe('implied');
});

test('a dev edge is blamed for a cycle, unless it is much the heavier', () => {
  const isBlamed = (dev) => account(2, [edge(0, 1), dev]).accounts.get(dev) === 'cycle';
  expect([isBlamed(edge(1, 0, 2, false)), isBlamed(edge(1, 0, 178, false))]).toEqual([true, false]);
});
