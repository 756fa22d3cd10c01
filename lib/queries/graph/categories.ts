/** What each drawn node is coloured by. */
import type { Colouring } from '@/lib/api/graph';
import { TESTS, THIRD_PARTY } from '@/lib/api/names';
import { increment } from '@/lib/collections/collections';
import { nodesWhere } from '@/lib/graph/target-graph';
import { nameTopFolders } from '@/lib/graph/top-folders';
import { loadLastResults } from '@/lib/store/read/last-results';
import { defaultLevelOf } from '../facets';
import { createHeatNamer } from '../hotspots/hotspots';
import { toTally } from '../paging';
import type { SnapshotData } from '../snapshot-data';
import { ownersOrUnowned } from '../target-filter';
import { placeOf } from './grouping';
import type { Selection } from './selection';

export type Categoriser = (members: number[]) => string | null;

/** A test folder's helpers and data would otherwise get a colour beside that of the tests. */
const TEST_FOLDER = /(?:^|\/)(?:java)?tests?\/$/;
const MAX_UNOWNED_SHARE = 0.75;
const MAX_ONE_OWNER_SHARE = 0.9;

/** By owner, unless that would give nearly all targets one colour. */
export function chooseColouring(snapshotData: SnapshotData): Promise<Colouring> {
  return snapshotData.derive('colouring', async () => {
    const ownersOf = await snapshotData.ownersOf();
    const own = await ownTargets(snapshotData);
    const counts = new Map<string, number>();
    for (const node of own) increment(counts, ownersOf(node).join(' '));
    const unowned = counts.get('') ?? 0;
    const most = toTally(counts)[0]?.count ?? 0;
    return unowned <= MAX_UNOWNED_SHARE * own.length && most < MAX_ONE_OWNER_SHARE * own.length ? 'owner' : 'folder';
  });
}

async function ownTargets(snapshotData: SnapshotData): Promise<number[]> {
  const level = await defaultLevelOf(snapshotData);
  return nodesWhere(snapshotData.graph, (target) => !target.external && (target.level ?? level) === level);
}

export async function createCategoriser(
  snapshotData: SnapshotData,
  { graph, ownersOf, states }: Selection,
  colour: Colouring | null,
): Promise<Categoriser> {
  const { targets } = graph;
  if (states) {
    return (members) => {
      const found = new Set(members.map((node) => states.get(node) ?? 'unchanged'));
      return found.size === 1 ? [...found][0]! : 'changed';
    };
  }
  if (colour === 'kind') return byMajority((node) => targets[node]!.kind);
  if (colour === 'owner') {
    const isUnownedLibrary = (node: number): boolean => targets[node]!.external && ownersOf(node).length === 0;
    return byMajority((node) => (isUnownedLibrary(node) ? THIRD_PARTY : ownersOrUnowned(ownersOf(node)).join(' ')));
  }
  if (colour === 'folder') {
    const topOf = await snapshotData.derive('top-folders', async () =>
      nameTopFolders((await ownTargets(snapshotData)).map((node) => placeOf(targets, node))),
    );
    return byMajority((node) => {
      const { external, test } = targets[node]!;
      const folder = placeOf(targets, node);
      if (external) return THIRD_PARTY;
      return test || TEST_FOLDER.test(topOf(folder)) ? TESTS : topOf(folder);
    });
  }
  if (colour === 'cost') {
    const nameHeat = await createHeatNamer(snapshotData);
    return (members) => nameHeat(members.map((node) => targets[node]!.label));
  }
  if (colour !== 'result') return () => null;
  const outcomes = await loadLastResults(snapshotData.snapshot);
  // One failure in a group is what a person is looking for.
  return (members) => {
    const found = new Set<string | undefined>(members.map((node) => outcomes.get(targets[node]!.label)?.outcome));
    return ['failure', 'blocked', 'success'].find((outcome) => found.has(outcome)) ?? 'not built';
  };
}

function byMajority(valueOf: (node: number) => string): Categoriser {
  return (members) => {
    const counts = new Map<string, number>();
    for (const node of members) increment(counts, valueOf(node));
    const { value, count } = toTally(counts)[0]!;
    return 2 * count > members.length ? value : 'mixed';
  };
}
