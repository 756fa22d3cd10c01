/** Who may use a target, compared with who does. The parser has already put a package group's members in its place. */
import { increment } from '@/lib/collections/collections';
import { forEachLink } from '@/lib/graph/adjacency';
import type { TargetGraph } from '@/lib/graph/target-graph';
import { isWithin } from '@/lib/text/paths';
import { eachTarget, findingOn, type Checked, type Finding } from './finding';

/** Holds `//...` for everyone, `//a/...`, `//a`, and those with a `-` in front for exceptions. */
export const VISIBILITY = 'visible_to';

export function grantsOf(attributes: Record<string, unknown>): string[] | undefined {
  const grants = attributes[VISIBILITY];
  return Array.isArray(grants) ? grants.map(String) : undefined;
}

export function isPublic(attributes: Record<string, unknown>): boolean {
  const grants = grantsOf(attributes) ?? [];
  return grants.includes('//...') && !grants.some((grant) => grant.startsWith('-'));
}

export function covers(grant: string, folder: string): boolean {
  const path = grant.replace(/^-?\/\//, '');
  return /(?:^|\/)\.\.\.$/.test(path) ? isWithin(folder, path.slice(0, -4)) : path === folder;
}

/** By folder, how many targets use it directly. */
export function userFolders(graph: TargetGraph, node: number): Map<string, number> {
  const users = new Set<number>();
  forEachLink(graph.rdeps, node, (other) => other !== node && users.add(other));
  const counts = new Map<string, number>();
  for (const user of users) increment(counts, graph.targets[user]!.folder);
  return counts;
}

export function checkVisibility(checked: Checked): Finding[] {
  const { graph } = checked;
  return eachTarget(checked, (node, fields) => {
    const folders = graph.targets[node]!.external || !isPublic(fields) ? [] : [...userFolders(graph, node).keys()];
    return folders.length === 1 ? [findingOn(graph, node, `is public, but is used only from //${folders[0]}`)] : [];
  });
}
