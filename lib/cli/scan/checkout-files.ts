import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { compileGlob, isGlob } from '@/lib/model/glob';
import { baseNameOf, joinPath } from '@/lib/model/paths';

/** Other people's code, outputs and test data: what is found there does not describe this repository. */
const NOT_OURS =
  /(?:^|\/)(?:node_modules|vendor|third[_-]?party|testdata|fixtures|target|tmp(?:-\w+)?|sstate-cache|downloads|\.git)\//;
const MAX_WALK_DEPTH = 6;

/** The folder that is scanned. Paths are from it, with forward slashes. */
export class Checkout {
  /** Undefined outside a git repository. */
  readonly tracked: string[] | undefined;
  /** It has files that git neither tracks nor ignores. */
  readonly hasUntracked: boolean;
  private readonly files: string[];

  constructor(readonly root: string) {
    const listFromGit = (...flags: string[]): string[] | undefined => {
      const { status, stdout } = spawnSync('git', ['ls-files', '-z', ...flags], {
        cwd: root,
        encoding: 'utf8',
        maxBuffer: Infinity,
      });
      return status === 0 && stdout !== '' ? stdout.split('\0').filter(Boolean) : undefined;
    };
    this.tracked = listFromGit();
    const untracked = this.tracked && listFromGit('--others', '--exclude-standard');
    this.hasUntracked = untracked !== undefined;
    const known = this.tracked ? [...this.tracked, ...(untracked ?? [])] : this.walk('', 0);
    this.files = known.filter((path) => !NOT_OURS.test(path));
  }

  has(path: string): boolean {
    return existsSync(join(this.root, path));
  }

  /** The repository's own files of these names, at any depth. */
  named(...names: string[]): string[] {
    const fits = names.map(compileGlob);
    return this.files.filter((path) => fits.some((test) => test(baseNameOf(path))) && this.has(path));
  }

  /** What is on disk, ignored by git or not, in order of name. A wildcard stays within one folder. */
  glob(pattern: string): string[] {
    return pattern
      .split('/')
      .reduce(
        (folders, segment) =>
          folders.flatMap((folder) => this.entriesLike(folder, segment).map((name) => joinPath(folder, name))),
        [''],
      );
  }

  private entriesLike(folder: string, segment: string): string[] {
    if (!statSync(join(this.root, folder), { throwIfNoEntry: false })?.isDirectory()) return [];
    const names = isGlob(segment)
      ? readdirSync(join(this.root, folder)).filter(compileGlob(segment)).sort()
      : [segment];
    return names.filter((name) => this.has(joinPath(folder, name)));
  }

  private walk(folder: string, depth: number): string[] {
    return readdirSync(join(this.root, folder), { withFileTypes: true }).flatMap((entry) => {
      const path = joinPath(folder, entry.name);
      if (!entry.isDirectory()) return entry.isFile() ? [path] : [];
      return depth < MAX_WALK_DEPTH && !NOT_OURS.test(`${path}/`) ? this.walk(path, depth + 1) : [];
    });
  }
}
