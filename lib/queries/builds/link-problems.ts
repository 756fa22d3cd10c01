import { linkToFile } from '@/lib/commits/repository-links';
import type { Build as BuildRow } from '@/lib/store/generated/client';
import { joinPath, normalisePath } from '@/lib/text/paths';
import { repositoryOf } from '../settings';
import { SnapshotData } from '../snapshot-data';
import { snapshotOfBuild } from './builds';

/** Only a file that is known to be in the repository gets a link: many errors are in generated or third-party files. */
export async function linkProblems<Problem extends { file: string | null; line: number | null }>(
  build: BuildRow,
  problems: Problem[],
): Promise<(Problem & { url: string | null })[]> {
  const { projectId, commit, uncommitted } = build;
  const isLinkable = commit !== null && !uncommitted && problems.some(({ file }) => file !== null);
  const repository = isLinkable ? await repositoryOf(projectId) : undefined;
  const snapshot = repository && (await snapshotOfBuild(build))?.snapshot;
  const isInRepository = snapshot && (await (await SnapshotData.of(snapshot)).repositoryFiles());
  return problems.map((problem) => {
    const path = normalisePath(problem.file ?? '');
    const url =
      isInRepository?.(path) && linkToFile(repository!, commit!, joinPath(snapshot!.folder, path), problem.line);
    return { ...problem, url: url || null };
  });
}
