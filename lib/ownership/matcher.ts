import { getOrCreate } from '@/lib/model/collections';
import { compilePathGlob } from '@/lib/model/glob';
import type { OwnershipFile, OwnershipRule } from '@/lib/model/ownership-records';

export interface MatchedRule extends OwnershipRule {
  file: string;
}

interface Candidate {
  rule: MatchedRule;
  order: number;
  fits: (segments: string[]) => boolean;
}

interface FolderNode {
  children: Map<string, FolderNode>;
  candidates: Candidate[];
}

/** Finds the rules that decide a path. Rules are filed by their plain parts, so only a few are tried for each path. */
export class OwnerMatcher {
  private readonly root: FolderNode = { children: new Map(), candidates: [] };
  /** Rules for a plain name at any depth. */
  private readonly byName = new Map<string, Candidate[]>();

  constructor(files: readonly OwnershipFile[]) {
    const rules = files.flatMap(({ path, rules }) => rules.map((rule) => ({ ...rule, file: path })));
    rules.forEach((rule, order) => {
      for (const glob of rule.globs) this.file(glob.split('/'), { rule, order, fits: compilePathGlob(glob) });
    });
  }

  /** The deciding rule of each section, in the order of the file. */
  match(path: string): MatchedRule[] {
    const segments = path.split('/').filter((segment) => segment !== '' && segment !== '.');
    const winners = new Map<string | undefined, Candidate>();
    const consider = (candidate: Candidate): void => {
      const winner = winners.get(candidate.rule.section);
      const beats =
        !winner ||
        (Boolean(candidate.rule.excludes) === Boolean(winner.rule.excludes)
          ? candidate.order > winner.order
          : candidate.rule.excludes);
      if (beats && candidate.fits(segments)) winners.set(candidate.rule.section, candidate);
    };
    let node: FolderNode | undefined = this.root;
    node.candidates.forEach(consider);
    for (const segment of segments) {
      node = node?.children.get(segment);
      node?.candidates.forEach(consider);
      this.byName.get(segment)?.forEach(consider);
    }
    return [...winners.values()].sort((a, b) => a.order - b.order).map(({ rule }) => rule);
  }

  private file(segments: string[], candidate: Candidate): void {
    const isPlain = (segment: string): boolean => !/[*?[\\]/.test(segment);
    const name = isPlain(segments[0]!) ? undefined : segments.find(isPlain);
    if (name !== undefined) {
      getOrCreate(this.byName, name, () => []).push(candidate);
      return;
    }
    let node = this.root;
    for (const segment of segments) {
      if (!isPlain(segment)) break;
      node = getOrCreate(node.children, segment, () => ({ children: new Map(), candidates: [] }));
    }
    node.candidates.push(candidate);
  }
}

export function ownersOfRules(rules: readonly MatchedRule[]): string[] {
  return [...new Set(rules.flatMap(({ owners }) => owners))];
}
