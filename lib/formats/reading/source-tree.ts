import type { ImpactRule } from '@/lib/model/impact-rules';
import { escapeGlob } from '@/lib/text/glob';

/** A checkout, for what a tool's exports leave out. Paths are from its root. */
export interface SourceTree {
  files: readonly string[];
  /** Whether it is one of `files`. */
  has(path: string): boolean;
  /** Removes the checkout folder from an absolute path. */
  fromRoot(path: string): string;
  /** Empty where there is no such file. */
  read(path: string): string;
}

/** A rule for each file or folder, from the files that use it. */
export function includeRules(users: ReadonlyMap<string, Iterable<string>>, reason: string): ImpactRule[] {
  return [...users].map(([path, files]) => ({
    paths: [`${escapeGlob(path)}/**`],
    affects: { type: 'included-by', files: [...new Set(files)].sort() },
    reason,
  }));
}
