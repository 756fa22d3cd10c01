/** What each drawn node is coloured by. */
import type { RequestOf } from '@/lib/api/contract';
import { increment } from '@/lib/model/collections';
import { loadLastResults } from '@/lib/store/read/last-results';
import { toTally } from '../paging';
import type { SnapshotRow } from '../snapshots';
import { ownersOrUnowned } from '../target-filter';
import type { Selection } from './selection';

type Categoriser = (members: number[]) => string | null;

export async function createCategoriser(
  snapshot: SnapshotRow,
  { graph, ownersOf, states }: Selection,
  colour: RequestOf<'GET graph'>['colour'],
): Promise<Categoriser> {
  const { targets } = graph;
  if (states) {
    return (members) => {
      const found = new Set(members.map((node) => states.get(node) ?? 'unchanged'));
      return found.size === 1 ? [...found][0]! : 'changed';
    };
  }
  if (colour === 'kind') return byMajority((node) => targets[node]!.kind);
  if (colour === 'owner') return byMajority((node) => ownersOrUnowned(ownersOf(node)).join(' '));
  if (colour !== 'result') return () => null;
  const outcomes = await loadLastResults(snapshot);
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
