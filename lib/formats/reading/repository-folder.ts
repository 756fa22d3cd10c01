import { folderOf, joinPath, normalisePath } from '@/lib/text/paths';

const ARCHIVE_ENDING = /\.(?:zip|tgz|tar(?:\.\w+)?)$/;

/** The folder of an uploaded file, treating the uploaded folder or archive as the repository root. */
export function repositoryFolderOf(inputName: string): string {
  const segments = folderOf(inputName).split('/');
  const holder = Math.max(
    segments.findLastIndex((segment) => ARCHIVE_ENDING.test(segment)),
    0,
  );
  // A source archive wraps the repository in a folder of its own name.
  const stem = segments[holder]!.replace(ARCHIVE_ENDING, '');
  const isWrapped = stem !== segments[holder] && segments[holder + 1] === stem;
  return segments.slice(holder + (isWrapped ? 2 : 1)).join('/');
}

/**
 * As `repositoryFolderOf`, for the files of one import. If they share no folder, their paths are relative to the
 * repository.
 */
export function repositoryFolders(inputNames: string[]): (inputName: string) => string {
  const holders = new Set(inputNames.map((name) => folderOf(name).split('/')[0]));
  const isPacked = (name: string): boolean => name.split('/').some((segment) => ARCHIVE_ENDING.test(segment));
  return (name) => (holders.size > 1 && !isPacked(name) ? folderOf(name) : repositoryFolderOf(name));
}

export function resolveFolder(base: string, relative: string): string {
  return normalisePath(joinPath(base, relative));
}

/** The relative path from one absolute folder to another, which starts with `..` where it leads outside. */
export function relativeFolder(root: string, path: string): string {
  const segmentsOf = (folder: string): string[] => normalisePath(folder).split('/').filter(Boolean);
  const from = segmentsOf(root);
  const to = segmentsOf(path);
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}

export function isOutside(folder: string): boolean {
  return /^(?:\.\.(?:\/|$)|\/|[A-Za-z]:)/.test(folder);
}

/** Installed packages bring manifests and lockfiles of their own, which say nothing about the project. */
export function isInstalledFile(inputName: string): boolean {
  return /(?:^|\/)(?:node_modules|site-packages)\//.test(inputName);
}
