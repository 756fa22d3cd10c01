import { getOrCreate } from '@/lib/collections/collections';
import type { ChangedFile } from '../commits/changed-files';
import type { SnapshotData } from '../snapshot-data';

/** Changed files, by the labels of the targets that they belong to in either snapshot. */
export interface SourceEdits {
  sources: Map<string, string[]>;
  /** A file that defines many targets may have changed only one of them. */
  definitions: Map<string, string[]>;
  /** By path, why it may affect any target. */
  everything: Map<string, { system: string; reason: string }[]>;
}

export async function findSourceEdits(
  base: SnapshotData,
  head: SnapshotData,
  files: readonly ChangedFile[],
): Promise<SourceEdits> {
  const edits: SourceEdits = { sources: new Map(), definitions: new Map(), everything: new Map() };
  if (files.length === 0) return edits;
  const sides = await Promise.all(
    [base, head].map(async (snapshotData) => ({ snapshotData, match: await snapshotData.pathMatcher() })),
  );
  for (const { path } of files) {
    for (const { snapshotData, match } of sides) {
      const matched = match(path);
      if (matched.everything.length > 0) edits.everything.set(path, matched.everything);
      for (const role of ['sources', 'definitions'] as const) {
        for (const node of matched[role]) {
          const paths = getOrCreate(edits[role], snapshotData.labelOf(node), () => []);
          if (paths.at(-1) !== path) paths.push(path);
        }
      }
    }
  }
  return edits;
}

/** The files that have certainly changed a target. `isRedefined` says that the graph shows a change to it. */
export function filesOfTarget({ sources, definitions }: SourceEdits, label: string, isRedefined: boolean): string[] {
  return [...new Set([...(sources.get(label) ?? []), ...((isRedefined && definitions.get(label)) || [])])].sort();
}
