import { getOrCreate } from '@/lib/model/collections';
import { compileGlob, compilePathGlob } from '@/lib/model/glob';
import type { OwnershipFile, OwnershipRule } from '@/lib/model/ownership-records';

export interface MatchedRule extends OwnershipRule {
  file: string;
  /** Its place among the rules of all files. */
  order: number;
}

interface Candidate {
  rule: MatchedRule;
  fits: (segments: string[]) => boolean;
}

interface FolderNode {
  children: Map<string, FolderNode>;
  candidates: Candidate[];
}

const EXTENSION_GLOB = /^[^[\\]*\*[^*?[\\]*?(\.[^.*?[\\]+)$/;

/** Finds the rules that decide a path. Rules are filed by their plain parts, so only a few are tried for each path. */
export class OwnerMatcher {
  readonly rules: MatchedRule[];
  private readonly root: FolderNode = { children: new Map(), candidates: [] };
  /** Rules that apply at any depth: by a plain name in them, else by the extension that they end in. */
  private readonly byName = new Map<string, Candidate[]>();
  private readonly byExtension = new Map<string, Candidate[]>();

  constructor(files: readonly OwnershipFile[]) {
    this.rules = files
      .flatMap(({ path, rules }) => rules.map((rule) => ({ ...rule, file: path })))
      .map((rule, order) => ({ ...rule, order }));
    for (const rule of this.rules) {
      const narrowing = rule.fits?.map(compileGlob);
      for (const glob of rule.globs) {
        const isBelow = compilePathGlob(glob);
        const fits = narrowing
          ? (segments: string[]) => isBelow(segments) && narrowing.some((test) => test(segments.join('/')))
          : isBelow;
        this.listFor(glob.split('/')).push({ rule, fits });
      }
    }
  }

  /** Every rule whose pattern fits, in order. */
  fitting(path: string): MatchedRule[] {
    const segments = path.split('/').filter((segment) => segment !== '' && segment !== '.');
    const found: MatchedRule[] = [];
    const consider = ({ rule, fits }: Candidate): unknown =>
      fits(segments) && !found.includes(rule) && found.push(rule);
    let node: FolderNode | undefined = this.root;
    node.candidates.forEach(consider);
    for (const segment of segments) {
      node = node?.children.get(segment);
      node?.candidates.forEach(consider);
      this.byName.get(segment)?.forEach(consider);
      if (segment.includes('.')) this.byExtension.get(segment.slice(segment.lastIndexOf('.')))?.forEach(consider);
    }
    return found.sort((a, b) => a.order - b.order);
  }

  match(path: string): MatchedRule[] {
    return decide(this.fitting(path));
  }

  private listFor(segments: string[]): Candidate[] {
    const isPlain = (segment: string): boolean => !/[*?[\\]/.test(segment);
    if (!isPlain(segments[0]!)) {
      const name = segments.find(isPlain);
      const extension = segments.map((segment) => EXTENSION_GLOB.exec(segment)?.[1]).find(Boolean);
      if (name !== undefined) return getOrCreate(this.byName, name, () => []);
      if (extension !== undefined) return getOrCreate(this.byExtension, extension, () => []);
    }
    let node = this.root;
    for (const segment of segments) {
      if (!isPlain(segment)) break;
      node = getOrCreate(node.children, segment, () => ({ children: new Map(), candidates: [] }));
    }
    return node.candidates;
  }
}

/** Of the rules that fit a path, those that count. */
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
