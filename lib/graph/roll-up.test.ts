import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forAllShapes, graphOf } from '@/lib/testing/graphs';
import { bundleEdges, chooseDrawn } from './bundles';
import { membersOf, rollUp } from './roll-up';

function roll(folders: string[], budget: number, opened: string[] = [], more = {}) {
  const paths = new Map(folders.map((folder) => [folder, folder.split('/').filter(Boolean)]));
  const options = {
    budget,
    opened: new Set(opened),
    pathOf: (node) => paths.get(folders[node]),
    weightOf: (node) => node,
    ...more,
  };
  return rollUp([...folders.keys()], options).map(({ entry }) => entry);
}
const idsOf = (entries) => entries.map((entry) => entry.id ?? entry);
const times = (count: number, folderOf: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => folderOf(at));
const anyFolders = fc.array(
  fc.array(fc.constantFrom(...'abcdef'), { maxLength: 4 }).map((path) => path.join('/')),
  { minLength: 1, maxLength: 150, size: 'max' },
);

test('every target is shown exactly once, within the budget, and opening every group ends at the targets', () => {
  fc.assert(
    fc.property(anyFolders, fc.integer({ min: 2, max: 30 }), fc.boolean(), (folders, budget, keepsTopLevel) => {
      expect(roll(folders, budget, [], { keepsTopLevel }).length).toBeLessThanOrEqual(budget);
      for (let opened = [], round = 0; ; round++) {
        const entries = roll(folders, budget, opened, { keepsTopLevel });
        expect(entries.flatMap(membersOf).sort((a, b) => a - b)).toEqual([...folders.keys()]);
        expect(new Set(idsOf(entries)).size).toBe(entries.length);
        const groups = entries.filter((entry) => typeof entry !== 'number');
        if (groups.length === 0) return;
        expect(round).toBeLessThan(20);
        opened = [...opened, ...idsOf(groups)];
      }
    }),
  );
});

test('a folder that holds nearly everything is opened, and one beside a larger closed one is not', () => {
  const folders = [
    ...times(300, (at) => `src/big/f${at % 100}`),
    ...times(250, (at) => `src/other/f${at % 100}`),
    ...times(200, (at) => `src/small/f${at % 2}`),
    ...times(9, () => 'docs'),
  ];
  expect(idsOf(roll(folders, 20))).toEqual(['src/big/', 'src/other/', 'src/small/', 'docs/']);
});

test('opening a group leaves the others as they were', () => {
  const folders = times(400, (at) => `g${at % 10}/p${at % 30}`);
  const [before, after] = [idsOf(roll(folders, 12)), idsOf(roll(folders, 12, ['g3/']))];
  expect(after.sort()).toEqual([...before.filter((id) => id !== 'g3/'), 'g3/p13/', 'g3/p23/', 'g3/p3/'].sort());
});

test('of 2,000 targets in one folder the heaviest are shown, and the rest are one group', () => {
  const entries = roll(
    times(2000, () => 'flat'),
    4,
  );
  expect(entries.slice(0, 3)).toEqual([1999, 1998, 1997]);
  expect(entries[3]).toMatchObject({ type: 'rest', size: 1997 });
});

test('bundles account for every pair of targets that an edge joins', () =>
  forAllShapes((shape) => {
    const slots = Int32Array.from({ length: shape.nodeCount }, (_, node) => (node % 4) - 1);
    const { bundles, inside } = bundleEdges(graphOf(shape), slots, 3, undefined);
    const pairs = [...new Map(shape.edges.map(([from, to]) => [`${from} ${to}`, [slots[from], slots[to]]])).values()];
    for (const from of [0, 1, 2]) {
      for (const to of [0, 1, 2]) {
        const counted =
          from === to
            ? inside[from]
            : (bundles.find((bundle) => bundle.from === from && bundle.to === to)?.weight ?? 0);
        expect(counted).toBe(pairs.filter(([a, b]) => a === from && b === to).length);
      }
    }
  }));

test('a node with only a light edge keeps it, ahead of heavier edges between nodes that have one', () => {
  const bundles = [
    [0, 1, 90],
    [1, 0, 80],
    [2, 1, 1],
  ].map(([from, to, weight]) => ({ from, to, weight }));
  expect([...chooseDrawn(bundles, 2)].map(({ weight }) => weight)).toEqual([90, 1]);
});
