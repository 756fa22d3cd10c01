import { targetsBySystem } from '@/lib/graph/path-matching/system-targets';
import type { Atlas } from '../atlas';

/** What the snapshots do not tell, whatever the change is. */
export async function notesOnSnapshots(head: Atlas, base: Atlas | undefined): Promise<string[]> {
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
  return notes;
}

function ownSystemsOf({ graph }: Atlas): string[] {
  return [...targetsBySystem(graph).values()]
    .flatMap(({ system, firstParty }) => (firstParty.length > 0 ? system : []))
    .sort();
}
