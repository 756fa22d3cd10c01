import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forAllShapes, graphOf } from '@/lib/testing/graphs';
import { bundleEdges } from './bundles';
import { buildGroupTree, membersOf } from './group-tree';
import { chooseToOpen, openGroups } from './open-groups';
import { rollUp } from './roll-up';
import { nameTopFolders } from './top-folders';

/** What lies in `third party` is external. A later target is the more used. */
function roll(folders: string[], budget: number, { keepsTopLevel = false } = {}) {
  const paths = new Map(folders.map((folder) => [folder, folder.split('/').filter(Boolean)]));
  const tree = buildGroupTree([...folders.keys()], {
    idPrefix: '',
    keepsTopLevel,
    pathOf: (node) => paths.get(folders[node]),
    leafOf: (node) => {
      const external = folders[node].startsWith('third party');
      return { type: 'target', node, size: 1, weight: node, depth: node % 7, external };
    },
  });
  return rollUp(tree, { budget, ungroupedUpTo: budget / 2, keepsTopLevel });
}
const idsOf = (framed) => framed.map(({ entry }) => entry.id ?? entry.node);
const times = (count: number, folderOf: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => folderOf(at));
const anyFolders = fc
  .array(fc.tuple(fc.array(fc.constantFrom(...'abcdef'), { maxLength: 4 }), fc.integer({ min: 1, max: 30 })), {
    minLength: 1,
    maxLength: 60,
    size: 'max',
  })
  .map((folders) => folders.flatMap(([path, count]) => times(count, () => path.join('/'))));
const anyBudget = fc.integer({ min: 8, max: 42 });

test('every target is shown exactly once, within the budget, and opening every group ends at the targets', () => {
  fc.assert(
    fc.property(anyFolders, anyBudget, fc.boolean(), (folders, budget, keepsTopLevel) => {
      const rolledUp = roll(folders, budget, { keepsTopLevel });
      expect(rolledUp.boxes.length).toBeLessThanOrEqual(budget);
      for (let opened = [], round = 0; ; round++) {
        const { boxes } = openGroups(rolledUp, new Set(opened));
        expect(boxes.flatMap(({ entry }) => membersOf(entry)).sort((a, b) => a - b)).toEqual([...folders.keys()]);
        expect(new Set(idsOf(boxes)).size).toBe(boxes.length);
        const groups = boxes.filter(({ entry }) => entry.type !== 'target');
        if (groups.length === 0) return;
        expect(round).toBeLessThan(20);
        opened = [...opened, ...idsOf(groups)];
      }
    }),
    { numRuns: 50 },
  );
});

test('a frame holds exactly the targets of the boxes in it', () => {
  fc.assert(
    fc.property(anyFolders, anyBudget, (folders, budget) => {
      const { boxes, frames } = roll(folders, budget);
      const heldBy = (frame) => [
        ...boxes.flatMap((box) => (box.frame === frame ? membersOf(box.entry) : [])),
        ...frames.flatMap((inner) => (inner.frame === frame ? heldBy(inner.entry) : [])),
      ];
      for (const { entry } of frames) expect(heldBy(entry).sort()).toEqual(membersOf(entry).sort());
    }),
  );
});

test('no closed group holds over a fifth of the code while one under 1% has a box', () => {
  fc.assert(
    fc.property(anyFolders, fc.integer({ min: 30, max: 42 }), (folders, budget) => {
      const shares = roll(folders, budget).boxes.map(({ entry }) => entry.size / folders.length);
      expect(Math.max(...shares) > 0.2 && Math.min(...shares) < 0.01).toBe(false);
    }),
  );
});

test('opening a group makes it a frame, and leaves the other boxes as they were', () => {
  fc.assert(
    fc.property(anyFolders, anyBudget, fc.nat(), (folders, budget, choice) => {
      const before = roll(folders, budget);
      const chosen = before.boxes[choice % before.boxes.length];
      fc.pre(chosen.entry.type !== 'target');
      const { boxes, frames } = openGroups(before, new Set([chosen.entry.id]));
      expect(boxes.filter(({ frame }) => frame !== chosen.entry)).toMatchObject(
        before.boxes.filter((box) => box !== chosen).map(({ entry }) => ({ entry: { size: entry.size } })),
      );
      expect(idsOf(frames)).toEqual([...idsOf(before.frames), chosen.entry.id]);
    }),
    { numRuns: 50 },
  );
});

test('the largest folder is opened first, and folders of two are gathered', () => {
  const folders = [
    ...times(850, (at) => `core/f${at % 5}`),
    ...times(150, (at) => `tools/f${at % 5}`),
    ...times(24, (at) => `tiny${at % 12}`),
  ];
  const { boxes, frames } = roll(folders, 8);
  expect(idsOf(frames)).toEqual(['core/']);
  expect(idsOf(boxes)).toEqual(expect.arrayContaining([...times(5, (at) => `core/f${at}/`), 'tools/']));
  expect(boxes.at(-1).entry.type).toBe('rest');
});

test('third party is one box, unless there are under 8 own targets', () => {
  const libraries = times(300, (at) => `third party/lib${at}`);
  const externalOf = (ownCount) =>
    roll([...times(ownCount, (at) => `own${at}`), ...libraries], 20).boxes.filter(({ entry }) => entry.external);
  expect(idsOf(externalOf(8))).toEqual(['third party/']);
  expect(idsOf(externalOf(7)).slice(0, 3)).toEqual([306, 305, 304]);
});

test('of 2,000 targets in one folder the most used are shown, and a large budget shows all', () => {
  const rolledUp = roll(
    times(2000, () => 'flat'),
    12,
  );
  expect(idsOf(rolledUp.boxes).slice(0, 3)).toEqual([1999, 1998, 1997]);
  expect(openGroups(rolledUp, new Set(), chooseToOpen(rolledUp, 2000)).boxes).toHaveLength(2000);
  expect(openGroups(rolledUp, new Set(), chooseToOpen(rolledUp, 900)).boxes.length).toBeLessThanOrEqual(900);
});

test('the large subfolders of a folder that holds most count as top folders, but not those of a small project', () => {
  const topOf = nameTopFolders([...times(40, () => 'src/main/a'), ...times(40, () => 'src/test/a'), 'src/x', 'docs/a']);
  expect(['src/main/a', 'src/x', 'docs/a', ''].map(topOf)).toEqual(['src/main/', 'src/', 'docs/', '(root)']);
  expect(nameTopFolders(['libs/a', 'libs/b', 'apps/c'])('libs/a')).toBe('libs/');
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
