import { describe, expect, test } from 'vitest';
import { allDistances, forAllShapes, graphOf, LONG_CHAIN } from '@/lib/testing/graphs';
import { neighbourCount } from './adjacency';
import { findCycles, findDepths } from './components';
import { findPath } from './find-path';
import { shortestPathLayers } from './shortest-paths';
import { maskEdges } from './target-graph';
import { beyondStarts, pathTo, walk } from './walk';

const nodesOf = ({ nodeCount }) => [...Array(nodeCount).keys()];
const orMissing = (distance: number, maxDepth = 1e9) => (distance <= maxDepth ? distance : -1);

describe('against the naive versions', () => {
  test('a walk finds every distance, either way and to any depth', () =>
    forAllShapes((shape) => {
      const graph = graphOf(shape);
      const distance = allDistances(shape);
      for (const maxDepth of [0, 1, 2, undefined]) {
        expect([...walk(graph.deps, [0], { maxDepth }).distance]).toEqual(
          distance[0].map((steps) => orMissing(steps, maxDepth)),
        );
        expect([...walk(graph.rdeps, [0], { maxDepth }).distance]).toEqual(
          distance.map(([steps]) => orMissing(steps, maxDepth)),
        );
      }
    }));

  test('a walk takes no masked edge and enters no avoided node', () =>
    forAllShapes((shape) => {
      const graph = graphOf(shape);
      const avoided = Uint8Array.from(nodesOf(shape), (node) => Number(node === 2));
      const [expected] = allDistances({
        ...shape,
        edges: shape.edges.filter(([, to, type]) => type !== 1 && to !== 2),
      });
      expect([...walk(graph.deps, [0], { edges: maskEdges(graph, [], ['dev']), avoided }).distance]).toEqual(
        expected.map((steps) => orMissing(steps)),
      );
    }));

  test('what is reached is listed nearest first, then by label, without the start', () =>
    forAllShapes((shape) => {
      const [distance] = allDistances(shape);
      const expected = nodesOf(shape).filter((node) => node > 0 && distance[node] < Infinity);
      expect([...beyondStarts(walk(graphOf(shape).deps, [0]))]).toEqual(
        expected.sort((a, b) => distance[a] - distance[b]),
      );
    }));

  test('a walk is the same where its steps are a small part of the graph', () =>
    forAllShapes((shape) => {
      const small = graphOf(shape);
      const large = graphOf({ ...shape, nodeCount: 1500 });
      const avoided = Uint8Array.from(nodesOf(shape), (node) => Number(node === 2));
      for (const options of [{}, { edges: maskEdges(small, [], ['dev']), avoided }]) {
        const pathsIn = (graph) => {
          const walked = walk(graph.deps, [0], options);
          return [...walked.order].map((node) => pathTo(walked, node));
        };
        expect(pathsIn(large)).toEqual(pathsIn(small));
      }
    }));

  test.each([
    ['a walk', (graph, to, edges) => pathTo(walk(graph.deps, [0], { edges }), to)],
    ['a search from both ends', (graph, to, edges) => findPath(graph, 0, to, edges)],
  ])('the path of %s is made of allowed edges and is a shortest one', (_, pathOf) =>
    forAllShapes((shape) => {
      const graph = graphOf(shape);
      const distance = allDistances({ ...shape, edges: shape.edges.filter(([, , type]) => type !== 1) });
      for (const to of nodesOf(shape)) {
        const path = pathOf(graph, to, maskEdges(graph, [], ['dev']));
        expect(path.length - 1).toBe(orMissing(distance[0][to]));
        if (path.length > 0) expect([path[0], path.at(-1)]).toEqual([0, to]);
        expect(path.slice(1).map((node, at) => distance[path[at]][node])).toEqual(path.slice(1).map(() => 1));
      }
    }),
  );

  test('the layers hold exactly the nodes on shortest paths', () =>
    forAllShapes((shape) => {
      const distance = allDistances(shape);
      const to = shape.nodeCount - 1;
      const length = orMissing(distance[0][to]);
      const expected = Array.from({ length: length + 1 }, (_, step) =>
        nodesOf(shape).filter((node) => distance[0][node] === step && distance[node][to] === length - step),
      );
      expect(shortestPathLayers(graphOf(shape), 0, [to]).map((layer) => layer.sort((a, b) => a - b))).toEqual(expected);
    }));

  test('a cycle is a set of nodes that all reach each other', () =>
    forAllShapes((shape) => {
      const distance = allDistances(shape);
      const sets = nodesOf(shape).map((a) => nodesOf(shape).filter((b) => distance[a][b] + distance[b][a] < Infinity));
      expect(findCycles(graphOf(shape).deps).map(String).sort()).toEqual(
        [...new Set(sets.filter((set) => set.length > 1).map(String))].sort(),
      );
    }));

  test('a depth is one more than the deepest thing needed outside its own cycle', () =>
    forAllShapes((shape) => {
      const distance = allDistances(shape);
      const depths = findDepths(graphOf(shape).deps);
      for (const a of nodesOf(shape)) {
        const below = nodesOf(shape).filter((b) => distance[a][b] < Infinity && distance[b][a] === Infinity);
        expect(depths[a]).toBe(Math.max(-1, ...below.map((b) => depths[b])) + 1);
      }
    }));

  test('neighbours are counted once, and a node is not its own', () =>
    forAllShapes((shape) => {
      expect(neighbourCount(graphOf(shape).rdeps, 0)).toBe(allDistances(shape).filter(([steps]) => steps === 1).length);
    }));
});

test('a chain of 100,000 overflows no stack, open or closed', () => {
  const graph = graphOf(LONG_CHAIN);
  expect(pathTo(walk(graph.deps, [0]), 99_999)).toHaveLength(100_000);
  expect(findPath(graph, 0, 99_999)).toHaveLength(100_000);
  expect(shortestPathLayers(graph, 0, [99_999])).toHaveLength(100_000);
  expect(findDepths(graph.deps)[0]).toBe(99_999);
  const ring = graphOf({ ...LONG_CHAIN, edges: [...LONG_CHAIN.edges, [99_999, 0]] });
  expect(findCycles(ring.deps).map((cycle) => cycle.length)).toEqual([100_000]);
});
