import { expect, test } from 'vitest';
import { allDistances, fileIndexOf, forAllShapes, graphOf, LONG_CHAIN } from '@/lib/testing/graphs';
import { findImpact } from './impact';
import { createPathMatcher } from './path-matching/path-matcher';
import { maskEdges } from './target-graph';

function impactOn(graph, files, paths, edges?) {
  const match = createPathMatcher({ graph, files });
  const starts = paths.flatMap((path) => match(path).hits.map(({ nodes }) => ({ nodes, path })));
  const impact = findImpact(graph, starts, [], edges);
  return { ...impact, unmatched: paths.filter((path) => !match(path).isMatched), affected: [...impact.affected] };
}

test('the affected targets are those that reach a changed file, with or without dev edges', () =>
  forAllShapes((shape) => {
    const graph = graphOf(shape);
    const last = shape.nodeCount - 1;
    const files = fileIndexOf(shape.nodeCount, [
      [0, 'source', 'a.c'],
      [last, 'source', 'z.c'],
    ]);
    for (const without of [[], ['dev']]) {
      const distance = allDistances({
        ...shape,
        edges: shape.edges.filter(([, , type]) => type !== 1 || without.length === 0),
      });
      const { affected, causeOf, walk } = impactOn(graph, files, ['a.c', 'z.c'], maskEdges(graph, [], without));
      expect(affected.toSorted((a, b) => a - b)).toEqual(
        [...distance.keys()].filter((node) => Math.min(distance[node][0], distance[node][last]) < Infinity),
      );
      for (const node of affected)
        expect(distance[node][causeOf(node).path === 'a.c' ? 0 : last]).toBe(walk.distance[node]);
    }
  }));

test('the end of a chain of 100,000 affects all of it', () => {
  const files = fileIndexOf(100_000, [[99_999, 'source', 'end.c']]);
  expect(impactOn(graphOf(LONG_CHAIN), files, ['end.c']).affected).toHaveLength(100_000);
});

test('a BUILD file under any of its names affects what it declares, and no other folder', () => {
  const graph = graphOf({ nodeCount: 3, edges: [] }, (node) => ({
    definedIn: ['a/BUILD', 'a/BUILD', 'a/b/BUILD.bazel'][node],
  }));
  const files = fileIndexOf(3, [[0, 'source', 'a/x.c']]);
  expect(impactOn(graph, files, ['./a/BUILD.pants']).affected).toEqual([0, 1]);
  expect(impactOn(graph, files, ['a\\b\\BUILD']).affected).toEqual([2]);
  expect(impactOn(graph, files, ['a/notes.md', 'BUILD'])).toMatchObject({
    affected: [],
    unmatched: ['a/notes.md', 'BUILD'],
  });
});

test('where a system lists no sources, a file belongs to the nearest project above it', () => {
  const graph = graphOf({ nodeCount: 2, edges: [] }, (node) => ({
    definedIn: ['libs/ui/project.json', 'libs/ui/icons/project.json'][node],
  }));
  const impactOf = (path) => impactOn(graph, fileIndexOf(2, []), [path]).affected;
  expect([impactOf('libs/ui/src/a.ts'), impactOf('libs/ui/icons/src/a.ts'), impactOf('libs/uikit/a.ts')]).toEqual([
    [0],
    [1],
    [],
  ]);
});
