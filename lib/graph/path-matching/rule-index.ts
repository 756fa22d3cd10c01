import { getOrCreate } from '@/lib/collections/collections';
import type { ImpactRule } from '@/lib/model/impact-rules';
import { GlobIndex } from '@/lib/ownership/glob-index';
import { compileGlob, compilePathGlob } from '@/lib/text/glob';
import { pathsWithin } from './listed-files';
import type { SystemTargets } from './system-targets';

export interface SystemRule {
  rule: ImpactRule;
  targets: SystemTargets;
}

/** Finds the rules whose globs match a path. */
export class RuleIndex {
  private readonly index: GlobIndex<[glob: string, at: number]>;
  private readonly sortedGlobs: string[];
  /** Compiled lazily, since most are never used. */
  private readonly pathTests = new Map<string, (segments: string[]) => boolean>();
  private readonly nameTests = new Map<string, (name: string) => boolean>();

  constructor(private readonly rules: SystemRule[]) {
    const globs = rules.flatMap(({ rule }, at) => (rule.paths ?? []).map((glob): [string, number] => [glob, at]));
    this.index = new GlobIndex(globs.map((entry) => [entry[0], entry]));
    this.sortedGlobs = globs.map(([glob]) => glob).sort();
  }

  /** In the order in which they were given. */
  matching(path: string): SystemRule[] {
    const segments = path.split('/');
    const fitsPath = (glob: string): boolean =>
      getOrCreate(this.pathTests, glob, () => compilePathGlob(glob))(segments);
    const found = new Set<number>();
    for (const [glob, at] of this.index.candidates(segments)) if (!found.has(at) && fitsPath(glob)) found.add(at);
    return [...found]
      .sort((a, b) => a - b)
      .map((at) => this.rules[at]!)
      .filter(
        ({ rule: { names, except } }) => (!names || this.hasName(names, segments.at(-1)!)) && !except?.some(fitsPath),
      );
  }

  hasName(globs: string[], name: string): boolean {
    return globs.some((glob) => getOrCreate(this.nameTests, glob, () => compileGlob(glob))(name));
  }

  /** The rules that name something within a folder. */
  within(folder: string): SystemRule[] {
    const globs = new Set(pathsWithin(this.sortedGlobs, folder));
    return globs.size === 0 ? [] : this.rules.filter(({ rule }) => rule.paths?.some((glob) => globs.has(glob)));
  }
}
