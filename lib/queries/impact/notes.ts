import { targetsBySystem } from '@/lib/graph/path-matching/system-targets';
import { shortCommit } from '@/lib/text/wording';
import type { SnapshotData } from '../snapshot-data';
import { describeSnapshot } from '../snapshots';

/** What the snapshots do not show, for any change. */
export async function notesOnSnapshots(head: SnapshotData, base: SnapshotData | undefined): Promise<string[]> {
  const ruled = new Set((await head.impactRules()).map(({ system }) => system));
  const systems = ownSystemsOf(head);
  const withoutRules = systems.filter((system) => !ruled.has(system));
  const missing = base ? ownSystemsOf(base).filter((system) => !systems.includes(system)) : [];
  const notes: string[] = [];
  if (head.graph.targets.length === 0) notes.push('The snapshot has no targets. Import a graph for its commit.');
  if (withoutRules.length > 0) {
    notes.push(
      `The snapshot does not say which other files, such as settings and included files, reach the targets of ${withoutRules.join(', ')}. ` +
        'If an older version of Buildatlas stored it, import it again.',
    );
  }
  if (missing.length > 0)
    notes.push(`The base has targets of ${missing.join(', ')} and this snapshot has none, so none of them is listed.`);
  for (const { system, from } of carriedGraphs(head))
    notes.push(
      `The ${system} graph was taken over from ${shortCommit(from)}, so it lacks the targets and dependencies added since.`,
    );
  for (const { ecosystem, state, reason = '', lacksTargets } of await head.scanFindings())
    if (lacksTargets) notes.push(`${ecosystem} was ${state} by the scan, so targets may be missing. ${reason}`);
  return [...new Set(notes)];
}

/** The graphs that were not imported for the snapshot's own commit. */
export function carriedGraphs({ snapshot, graph }: SnapshotData): { system: string; from: string }[] {
  return describeSnapshot(snapshot).carried.flatMap(({ part, from }) => {
    const system = /^[\w.-]+/.exec(part)?.[0] ?? '';
    return targetsBySystem(graph).has(system) && !part.endsWith('/images') ? { system, from } : [];
  });
}

function ownSystemsOf({ graph }: SnapshotData): string[] {
  return [...targetsBySystem(graph).values()]
    .flatMap(({ system, firstParty }) => (firstParty.length > 0 ? system : []))
    .sort();
}
