import { getOrCreate, groupBy } from '@/lib/collections/collections';
import { affectsEverything, type ImpactRule, type SystemRules } from '@/lib/model/impact-rules';
import { baseNameOf, folderOf, normalisePath } from '@/lib/text/paths';
import type { FileIndex } from '../file-index';
import { indexInSorted } from '../sorted-search';
import type { TargetGraph } from '../target-graph';
import { createFolderClaims } from './folder-claims';
import { ListedFiles, pathsWithin } from './listed-files';
import { PathMatch } from './path-match';
import { RuleIndex, type SystemRule } from './rule-index';
import { targetsBySystem, type SystemTargets } from './system-targets';

export interface MatcherInputs {
  graph: TargetGraph;
  files: FileIndex;
  rules?: SystemRules[];
  /** Globs from the rules file for files that may affect anything. */
  globalFiles?: string[] | undefined;
  /** Sorted. */
  trackedFiles?: string[] | undefined;
}

export type PathMatcher = (path: string) => PathMatch;

export function createPathMatcher(inputs: MatcherInputs): PathMatcher {
  const matcher = new Matcher(inputs);
  return (path) => matcher.match(path);
}

/** The rules of the systems that the graph has. */
export function bindRules(graph: TargetGraph, rules: SystemRules[]): SystemRule[] {
  return rules.flatMap(({ system, rules: own }) => {
    const targets = targetsBySystem(graph).get(system);
    return targets ? own.map((rule) => ({ rule, targets })) : [];
  });
}

class Matcher {
  private readonly listed: ListedFiles;
  private readonly rules: RuleIndex;
  private readonly withoutRules: { system: string; claim: (path: string) => number[] }[];
  /** Whether there is one system, with all its own targets in one folder, so that no other could read a stray file. */
  private readonly isOnePackage: boolean;
  private readonly tracked: string[] | undefined;
  private readonly selections = new Map<ImpactRule, number[]>();
  private readonly namedFiles = new Map<ImpactRule, Map<string, string[]>>();

  constructor({ graph, files, rules = [], globalFiles, trackedFiles }: MatcherInputs) {
    const systems = [...targetsBySystem(graph).values()];
    const ruled = new Set(rules.map(({ system }) => system));
    const rule = affectsEverything('The rules file says that it may affect any target.', ...(globalFiles ?? []));
    this.listed = new ListedFiles(graph, files);
    this.rules = new RuleIndex([...systems.map((targets) => ({ rule, targets })), ...bindRules(graph, rules)]);
    this.withoutRules = systems
      .filter(({ system }) => !ruled.has(system))
      .map((targets) => ({ system: targets.system, claim: createFolderClaims(graph, files, targets) }));
    const [only, ...others] = systems.filter(({ firstParty }) => firstParty.length > 0);
    this.isOnePackage =
      others.length === 0 && new Set(only?.firstParty.map((node) => graph.targets[node]!.folder)).size <= 1;
    this.tracked = trackedFiles;
  }

  match(given: string): PathMatch {
    const path = normalisePath(given);
    const includers: [file: string, by: SystemRule][] = [];
    const contents = [...this.listed.within(path), ...pathsWithin(this.tracked ?? [], path)];
    const match = this.matchOne(given, path, includers, contents.length > 0);
    // Each file is visited once, since files may include one another. The list grows while it is walked.
    const seen = new Set<string>();
    for (const [file, { rule, targets }] of includers) {
      if (seen.size === seen.add(`${targets.system} ${file}`).size) continue;
      const { hits, everything } = this.matchOne(file, file, includers);
      const reason = `${rule.reason} It is used by ${file}.`;
      for (const hit of hits) if (hit.system === targets.system) match.add({ ...hit, reason });
      if (everything.some(({ system }) => system === targets.system))
        match.everything.push({ system: targets.system, reason });
    }
    for (const file of new Set(contents)) {
      const { hits, everything } = this.matchOne(file, file, []);
      for (const hit of hits) match.add({ ...hit, reason: 'The target has a file in this folder.' });
      if (everything.some(({ system }) => !match.everything.some((known) => known.system === system)))
        match.everything.push(...everything.map(({ system }) => ({ system, reason: `The folder holds ${file}.` })));
    }
    for (const rule of this.rules.within(path)) this.apply(rule, path, match, []);
    return match;
  }

  private matchOne(given: string, path: string, includers: [string, SystemRule][], isFolder = false): PathMatch {
    const match = new PathMatch();
    for (const hit of this.listed.hitsOf(given, path)) match.add(hit);
    if (!this.listed.declaredIn(path))
      for (const { system, claim } of this.withoutRules) match.add({ system, nodes: claim(path) });

    const rules = this.rules.matching(path);
    const firstIncluder = includers.length;
    const isListed = (system: string, onlyDefinitions?: boolean): boolean =>
      match.has(system, onlyDefinitions) ||
      includers.some(([, { targets }], at) => at >= firstIncluder && targets.system === system);
    const isUnlisted = ({ rule, targets }: SystemRule): boolean => !isListed(targets.system, rule.defines);
    const applyWhere = (when: ImpactRule['when'], test: (rule: SystemRule) => boolean, isGuess?: boolean): void => {
      const chosen = rules.filter((rule) => rule.rule.when === when && test(rule));
      for (const rule of chosen) this.apply(rule, path, match, includers, isGuess);
    };
    applyWhere(undefined, () => true);
    applyWhere('unlisted', (rule) => rule.rule.affects.type !== 'everything' && isUnlisted(rule));
    applyWhere('unlisted', (rule) => rule.rule.affects.type === 'everything' && isUnlisted(rule));
    if (!match.isMatched && includers.length === firstIncluder) {
      const hitCount = match.hits.length;
      applyWhere('unclaimed', () => true, !this.isOnePackage);
      match.hasDefaultTarget = match.hits.length > hitCount;
    }

    const exists = this.tracked ? indexInSorted(this.tracked, path, String) >= 0 : this.listed.isSource(path);
    if (exists || isFolder || this.listed.declaredIn(path)) return match;
    applyWhere('absent', isUnlisted);
    const guessed = new Set(match.hits.map(({ system }) => system));
    for (const hit of this.listed.guessesFor(path, this.tracked !== undefined))
      if (!guessed.has(hit.system) && !isListed(hit.system)) match.add(hit);
    return match;
  }

  private apply(
    systemRule: SystemRule,
    path: string,
    match: PathMatch,
    includers: [string, SystemRule][],
    isGuess = false,
  ): void {
    const { rule, targets } = systemRule;
    const { affects, reason, defines } = rule;
    const { system } = targets;
    if (rule.isLockfile) match.lockfileOf.add(system);
    if (affects.type === 'everything' || (affects.type === 'below' && (affects.folder ?? folderOf(path)) === ''))
      match.everything.push({ system, reason });
    else if (affects.type === 'unknown') match.unknowns.push({ system, reason });
    else if (affects.type === 'included-by') for (const file of affects.files) includers.push([file, systemRule]);
    else if (affects.type === 'used-by-nearest')
      for (const file of this.nearestNamed(rule, affects.names, path)) includers.push([file, systemRule]);
    else {
      const ifDeleted = rule.when === 'absent';
      const nodes = this.select(rule, targets, path);
      match.add({ system, nodes, defines, reason, ifDeleted, isGuess: isGuess || ifDeleted || rule.isGuess });
    }
  }

  private select(rule: ImpactRule, targets: SystemTargets, path: string): number[] {
    const { affects } = rule;
    if (affects.type === 'nearest') return targets.nearest(path, affects.exceptRoot);
    if (affects.type === 'same-name') return targets.namedLike(path, affects.separator, affects.wildcard);
    if (affects.type === 'below') return targets.declaredBelow(affects.folder ?? folderOf(path));
    return getOrCreate(this.selections, rule, () => targets.selectedBy(affects));
  }

  private nearestNamed(rule: ImpactRule, names: string[], path: string): string[] {
    const byFolder = getOrCreate(this.namedFiles, rule, () =>
      groupBy(this.tracked?.filter((file) => this.rules.hasName(names, baseNameOf(file))) ?? [], folderOf),
    );
    let folder = folderOf(path);
    while (folder !== '' && !byFolder.has(folder)) folder = folderOf(folder);
    return byFolder.get(folder) ?? [];
  }
}
