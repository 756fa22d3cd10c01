import { toTaskLabel } from '@/lib/formats/yocto/conventions';
import { baseNameOf } from '@/lib/text/paths';
import { findByOtherName } from './identity/names';
import { indexInSorted } from './sorted-search';
import type { TargetGraph } from './target-graph';

/** By a label as some tool prints it. -1 if there is none. */
export function findExact(graph: TargetGraph, label: string): number {
  const node = indexInSorted(graph.targets, label, (target) => target.label);
  return node >= 0 ? node : findByOtherName(graph, label);
}

/**
 * Finds a target by its label as a person might paste it, or by an alias that only it has. -1 if there is none.
 * `aliased` are the nodes that have an alias, where the caller knows them.
 */
export function findTarget(graph: TargetGraph, pasted: string, aliased?: number[]): number {
  const spellings = spellingsOf(pasted);
  for (const spelling of spellings) {
    const node = findExact(graph, spelling);
    if (node >= 0) return node;
  }
  const known = (aliased ?? [...graph.targets.keys()]).filter((node) =>
    graph.targets[node]!.aliases.some((alias) => spellings.includes(alias)),
  );
  return known.length === 1 ? known[0]! : -1;
}

function spellingsOf(pasted: string): string[] {
  const label = pasted.trim().replace(/^(["'`])(.*)\1,?$/, '$2');
  const bare = label.replace(/^(?:@@?)?\/\/|^\.\//, '');
  // A target that is named after its folder may be written with that name or without it.
  const [, folder = bare, name] = /^(.*):([^:]*)$/.exec(bare) ?? [];
  const named = name === undefined ? `${bare}:${baseNameOf(bare)}` : bare;
  const unnamed = name === baseNameOf(folder) ? folder : bare;
  return [
    ...[pasted, label, bare, named, unnamed, `//${bare}`, `//${named}`],
    ...[`@${named}`, named.replace(/^@@/, '@'), `${label}//:${label.replace(/^@+/, '')}`],
    ...[toTaskLabel(label), `pkg:${label}`, label.replace(/^pkg:/, '')],
  ];
}
