import { existsSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '@/lib/collections/collections';
import type { SourceTree } from '@/lib/formats/reading/source-tree';
import type { Checkout } from '@/lib/formats/scan-plan';
import { compileGlob, isGlob } from '@/lib/text/glob';
import { baseNameOf, joinPath, normalisePath } from '@/lib/text/paths';
import { gitBytes } from '../git/run-git';

/** Third-party code: projects found there do not describe this repository. */
const NOT_OURS = /(?:^|\/)(?:node_modules|vendor|third[_-]?party|\.git)\//;
/** Unless git tracks them, these hold a build's outputs. */
const OUTPUTS = /(?:^|\/)(?:target|tmp(?:-\w+)?|sstate-cache|downloads)\//;
const MAX_WALK_DEPTH = 12;
/** The largest build.ninja files stay below this, and Node's longest string is twice as long. */
const MAX_FILE_BYTES = 256 * 1024 * 1024;

export class LocalCheckout implements Checkout {
  readonly isTracked: boolean;
  /** It has files that git neither tracks nor ignores. */
  readonly hasUntracked: boolean;
  readonly tree: SourceTree;
  private readonly ownByName: Map<string, string[]>;

  constructor(readonly root: string) {
    const listFromGit = (...flags: string[]): string[] =>
      gitBytes(['ls-files', '-z', ...flags], { cwd: root })
        ?.toString()
        .split('\0')
        .filter(Boolean) ?? [];
    const tracked = listFromGit();
    this.isTracked = tracked.length > 0;
    const untracked = this.isTracked ? listFromGit('--others', '--exclude-standard') : this.walk('', 0);
    this.hasUntracked = this.isTracked && untracked.length > 0;
    const files = new Set([...tracked, ...untracked.filter((path) => !NOT_OURS.test(path) && !OUTPUTS.test(path))]);
    const sorted = [...files].sort();
    this.ownByName = groupBy(sorted, baseNameOf);
    const prefix = `${normalisePath(root)}/`;
    this.tree = {
      files: sorted,
      has: (path) => files.has(path),
      fromRoot: (path) => (path.startsWith(prefix) ? path.slice(prefix.length) : path),
      read: (path) => this.read(path),
    };
  }

  has(path: string): boolean {
    return existsSync(join(this.root, path));
  }

  hasFile(path: string): boolean {
    return this.has(path) && statSync(join(this.root, path)).isFile();
  }

  isLink(path: string): boolean {
    return lstatSync(join(this.root, path)).isSymbolicLink();
  }

  named(...names: string[]): string[] {
    const exact = names.flatMap((name) => (isGlob(name) ? [...this.ownByName.keys()].filter(compileGlob(name)) : name));
    return [...new Set(exact)]
      .flatMap((name) => this.ownByName.get(name) ?? [])
      .filter((path) => !NOT_OURS.test(path) && this.hasFile(path))
      .sort();
  }

  glob(pattern: string): string[] {
    return pattern
      .split('/')
      .reduce(
        (folders, segment) =>
          folders.flatMap((folder) => this.entriesLike(folder, segment).map((name) => joinPath(folder, name))),
        [''],
      );
  }

  private read(path: string): string {
    // A tracked path may be deleted, or be a submodule.
    const place = join(this.root, path);
    return this.hasFile(path) && statSync(place).size <= MAX_FILE_BYTES ? readFileSync(place, 'utf8') : '';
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
      const isOwn = !NOT_OURS.test(`${path}/`) && !OUTPUTS.test(`${path}/`);
      return depth < MAX_WALK_DEPTH && isOwn ? this.walk(path, depth + 1) : [];
    });
  }
}
