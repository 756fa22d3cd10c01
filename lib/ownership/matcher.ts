import type { OwnershipFile, OwnershipRule } from '@/lib/model/ownership-records';
import { compileGlob, compilePathGlob } from '@/lib/text/glob';
import { GlobIndex } from './glob-index';

export interface MatchedRule extends OwnershipRule {
  file: string;
  /** Its place among the rules of all files. */
  order: number;
}

interface Candidate {
  rule: MatchedRule;
  fits: (segments: string[]) => boolean;
}

/** Finds the rules that decide a path. */
export class OwnerMatcher {
  readonly rules: MatchedRule[];
  private readonly index: GlobIndex<Candidate>;

  constructor(files: readonly OwnershipFile[]) {
    this.rules = files
      .flatMap(({ path, rules }) => rules.map((rule) => ({ ...rule, file: path })))
      .map((rule, order) => ({ ...rule, order }));
    this.index = new GlobIndex(
      this.rules.flatMap((rule) => rule.globs.map((glob): [string, Candidate] => [glob, candidateOf(rule, glob)])),
    );
  }

  /** Every rule whose pattern matches, in order. */
  fitting(path: string): MatchedRule[] {
    const segments = path.split('/').filter((segment) => segment !== '' && segment !== '.');
    const found: MatchedRule[] = [];
    for (const { rule, fits } of this.index.candidates(segments)) {
      if (fits(segments) && !found.includes(rule)) found.push(rule);
    }
    return found.sort((a, b) => a.order - b.order);
  }

  match(path: string): MatchedRule[] {
    return decide(this.fitting(path));
  }
}

function candidateOf(rule: MatchedRule, glob: string): Candidate {
  const isBelow = compilePathGlob(glob);
  const narrowing = rule.fits?.map(compileGlob);
  if (!narrowing) return { rule, fits: isBelow };
  return { rule, fits: (segments) => isBelow(segments) && narrowing.some((test) => test(segments.join('/'))) };
}

/** Of the rules that match a path, those that count. */
export function decide(fitting: MatchedRule[]): MatchedRule[] {
  if (fitting.length < 2) return fitting;
  const winners = new Map<string | undefined, MatchedRule>();
  for (const rule of fitting)
    if (rule.rank === undefined && !winners.get(rule.section)?.excludes) winners.set(rule.section, rule);
  const lowestRank = fitting.reduce((lowest, { rank = 0, isFinal }) => (isFinal ? Math.max(lowest, rank) : lowest), 0);
  return fitting.filter((rule) =>
    rule.rank === undefined ? winners.get(rule.section) === rule : rule.rank >= lowestRank,
  );
}

export function ownersOfRules(rules: readonly Pick<MatchedRule, 'owners'>[]): string[] {
  return [...new Set(rules.flatMap(({ owners }) => owners))];
}
