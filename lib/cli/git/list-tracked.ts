import { createHash } from 'node:crypto';
import { lstatSync, readFileSync, readlinkSync } from 'node:fs';
import { gitBytes } from './run-git';

/**
 * The current folder's `git ls-files -s -z`. With `asOnDisk`, edited files have the hash of their present content and
 * deleted ones are left out. Names need not be UTF-8, so they pass through as Latin-1.
 */
export function listTracked(asOnDisk: boolean): Buffer | undefined {
  const listed = gitBytes(['ls-files', '-s', '-z']);
  if (!listed || !asOnDisk) return listed;
  const edited = new Set(gitBytes(['ls-files', '--modified', '-z'])?.toString('latin1').split('\0'));
  const entries = listed
    .toString('latin1')
    .split('\0')
    .filter(Boolean)
    .map((entry) => {
      const path = entry.slice(entry.indexOf('\t') + 1);
      if (!edited.has(path)) return `${entry}\0`;
      const state = stateOnDisk(Buffer.from(path, 'latin1'), entry.split(' ')[1]!.length);
      return state ? `${state} 0\t${path}\0` : '';
    });
  return Buffer.from(entries.join(''), 'latin1');
}

/** Its mode and hash, as git would record them. */
function stateOnDisk(path: Buffer, hashLength: number): string | undefined {
  try {
    const stats = lstatSync(path);
    if (!stats.isFile() && !stats.isSymbolicLink()) return `160000 ${'0'.repeat(hashLength)}`;
    const content = stats.isFile() ? readFileSync(path) : readlinkSync(path, 'buffer');
    const hash = createHash(hashLength === 40 ? 'sha1' : 'sha256').update(`blob ${content.length}\0`);
    const mode = !stats.isFile() ? '120000' : stats.mode & 0o100 ? '100755' : '100644';
    return `${mode} ${hash.update(content).digest('hex')}`;
  } catch {
    // A file that cannot be read is listed as deleted, which still counts as a change.
    return undefined;
  }
}
