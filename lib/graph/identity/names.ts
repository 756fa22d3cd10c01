import { SpellingIndex, splitRepository } from '@/lib/formats/bazel/repository-names';
import type { StoredName, Target, TargetGraph } from '../target-graph';

/** Without the system's name, which follows a label that two systems use. */
export function storedLabelOf({ label, system, aliases }: Target): string {
  const ending = ` (${system})`;
  const stored = label.endsWith(ending) ? label.slice(0, -ending.length) : label;
  return aliases.includes(stored) ? stored : label;
}

/** Its own name first, and then those of the targets that were joined into it. */
export function storedNamesOf(target: Target): StoredName[] {
  const { system, labelId, definedIn, kind, joined = [] } = target;
  return [{ label: storedLabelOf(target), system, labelId, definedIn, kind }, ...joined];
}

export function isOfSystem({ system, joined }: Target, wanted: string): boolean {
  return system === wanted || (joined?.some((name) => name.system === wanted) ?? false);
}

/** The labels by which the target is known in a repository other than the main one. */
export function repositoryLabelsOf(target: Target): string[] {
  if (!target.label.startsWith('@')) return [];
  return [storedLabelOf(target), ...target.aliases].filter((label) => splitRepository(label) !== undefined);
}

interface OtherNames {
  joined: Map<string, number>;
  spellings: SpellingIndex<number>;
}

const known = new WeakMap<TargetGraph, OtherNames>();

/**
 * Finds a target by the label of a target that was joined into it, or by another spelling of its repository. -1 if
 * there is none.
 */
export function findByOtherName(graph: TargetGraph, label: string): number {
  let names = known.get(graph);
  if (!names) known.set(graph, (names = indexNames(graph)));
  return names.joined.get(label) ?? names.spellings.find(label) ?? -1;
}

function indexNames({ targets }: TargetGraph): OtherNames {
  const names: OtherNames = { joined: new Map(), spellings: new SpellingIndex() };
  targets.forEach((target, node) => {
    for (const label of repositoryLabelsOf(target)) names.spellings.add(label, node);
    if (!target.joined) return;
    for (const { label, system } of storedNamesOf(target)) {
      names.joined.set(`${label} (${system})`, node);
      names.joined.set(label, (names.joined.get(label) ?? node) === node ? node : -1);
    }
  });
  return names;
}
