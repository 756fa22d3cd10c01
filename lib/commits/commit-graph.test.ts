import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CommitGraph } from './commit-graph';
import { findPosition } from './history-position';

const graphOf = (parents: Record<string, string>, times: Record<string, number> = {}) =>
  new CommitGraph(
    Object.entries(parents).map(([id, list], at) => ({ id, parents: [...list], time: new Date(times[id] ?? at) })),
  );

// a - b - c - m, and the branch x - y from b, merged by m.
const MERGED = { a: '', b: 'a', x: 'b', c: 'b', y: 'x', m: 'cy' };

test('a range holds what a merge brought in, children first', () => {
  expect(graphOf(MERGED).range('c', 'm')).toEqual({ ids: ['m', 'y', 'x'], isComplete: true });
  expect(graphOf(MERGED).range('m', 'c')).toEqual({ ids: [], isComplete: true });
});

test('the merge base is the nearest shared ancestor, also where clocks are wrong', () => {
  expect(graphOf(MERGED, { a: 99 }).commonAncestors('c', 'y')).toEqual(['b', 'a']);
  expect(graphOf(MERGED).commonAncestors('c', 'elsewhere')).toEqual([]);
});

test('across a gap, a range says so, and lists no commit that may be older than its base', () => {
  // The base b's parent is not known, so nothing shows that a, which the branch x left from, is its ancestor.
  const graph = graphOf({ a: '?', b: '!', x: 'a', m: 'bx' });
  expect(graph.range('b', 'm')).toEqual({ ids: ['m', 'x'], isComplete: false });
  expect(graph.firstParentsBetween('x', 'm')).toBeUndefined();
});

test('a cycle that a caller sent ends', () => {
  expect(graphOf({ a: 'b', b: 'a' }).newestFirst(['a', 'b']).sort()).toEqual(['a', 'b']);
});

test('the commits along first parents name every file that differs', () => {
  const commit = fc.record({
    parent: fc.nat(),
    other: fc.option(fc.nat()),
    tree: fc.array(fc.nat(2), { minLength: 4, maxLength: 4 }),
  });
  fc.assert(
    fc.property(fc.array(commit, { minLength: 2, maxLength: 12 }), fc.nat(), fc.nat(), (commits, first, second) => {
      const parentsOf = (at) =>
        at === 0 ? [] : [commits[at].parent % at, ...(commits[at].other === null ? [] : [commits[at].other % at])];
      const graph = new CommitGraph(
        commits.map((_, at) => ({ id: `${at}`, parents: parentsOf(at).map(String), time: null })),
      );
      const differing = (a, b) => [0, 1, 2, 3].filter((file) => commits[a].tree[file] !== commits[b].tree[file]);
      const a = first % commits.length;
      const b = second % commits.length;
      const named = graph.firstParentsBetween(`${a}`, `${b}`).flatMap((id) => differing(+id, parentsOf(+id)[0]));
      expect(named).toEqual(expect.arrayContaining(differing(a, b)));
    }),
  );
});

test('in whatever order the snapshots of a branch arrive, they end in commit order', () => {
  const ids = [...'abcdefgh'];
  const parents = Object.fromEntries(ids.map((id, at) => [id, ids[at - 1] ?? '']));
  // Equal times, as a rebase gives them, leave only the parents to go by.
  const graph = graphOf(parents, Object.fromEntries(ids.map((id) => [id, 0])));
  fc.assert(
    fc.property(fc.shuffledSubarray(ids), (arrivals) => {
      const branch = [];
      arrivals.forEach((commit, at) => {
        const position = findPosition({ commit, previousCommit: undefined, timeMs: 1.8e12 + at }, branch, graph);
        branch.push({ commit, position });
        branch.sort((a, b) => b.position - a.position);
      });
      expect(branch.map(({ commit }) => commit).reverse()).toEqual(arrivals.toSorted());
    }),
  );
});
