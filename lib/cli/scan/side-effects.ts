/** Keeps a tool's dry run from changing the checkout, or at least tells that it did. */
import { lstatSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gitPaths } from '../git/run-git';

/** Gives a function that puts these files back, and removes the files and folders that are new. */
export function preserve(root: string, paths: string[]): () => void {
  const undos = paths.map((path): (() => void) => {
    const place = join(root, path);
    const before = lstatSync(place, { throwIfNoEntry: false });
    if (!before) return () => rmSync(place, { recursive: true, force: true });
    if (!before.isFile()) return () => {};
    const content = readFileSync(place);
    return () => {
      if (lstatSync(place, { throwIfNoEntry: false })?.mtimeMs === before.mtimeMs) return;
      writeFileSync(place, content);
      utimesSync(place, before.atime, before.mtime);
    };
  });
  return () => undos.forEach((undo) => undo());
}

/** Gives a function that lists the files which git has seen change since. They may be the user's edits, so they stay. */
export function watchChanges(): () => string[] {
  const status = (): string[] =>
    gitPaths('status', '--porcelain', '-z', '--no-renames', '--ignored=matching', '.') ?? [];
  const before = new Set(status());
  return () => status().flatMap((entry) => (before.has(entry) ? [] : entry.slice(3)));
}
