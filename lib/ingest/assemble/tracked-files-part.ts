import { compareText, sortedUnique } from '@/lib/collections/collections';
import type { AssembledPart, HashedFile } from '@/lib/model/assembled';
import type { TrackedFile } from '@/lib/model/commit-records';

/** Hashes are kept only if every file has one, since a partial set cannot show every change. */
export function finishTrackedFiles(files: TrackedFile[]): Pick<AssembledPart, 'document' | 'hashedFiles'> {
  if (files.length === 0 || files.some(({ hash }) => hash === undefined))
    return { document: { trackedFiles: sortedUnique(files.map(({ path }) => path)) } };
  const hashedFiles: HashedFile[] = [];
  for (const { path, hash } of files.sort((a, b) => compareText(a.path, b.path))) {
    const last = hashedFiles.at(-1);
    if (last?.[0] !== path) hashedFiles.push([path, hash!]);
    // During a merge, git lists a file in conflict once for each side.
    else if (last[1] !== hash) last[1] += `+${hash}`;
  }
  return { document: {}, hashedFiles };
}
