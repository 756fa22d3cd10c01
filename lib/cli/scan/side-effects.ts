/** Stops a tool's dry run from changing the checkout, or at least reports the changes. */
import { lstatSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gitPaths } from '../git/run-git';

/** Returns a function that restores these files, and removes new files and folders. */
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

/**
 * Returns a function that lists the files that changed since, according to git. They may be the user's edits, so they
 * are kept.
 */
export function watchChanges(): () => string[] {
  const status = (): string[] =>
    gitPaths('status', '--porcelain', '-z', '--no-renames', '--ignored=matching', '.') ?? [];
  const before = new Set(status());
  return () => status().flatMap((entry) => (before.has(entry) ? [] : entry.slice(3)));
}
