import type { AnswerOf } from '@/lib/api/contract';
import { getOrCreate } from '@/lib/collections/collections';
import type { Start } from '@/lib/graph/impact';
import type { Hit, PathMatch, SystemReason } from '@/lib/graph/path-matching/path-match';
import { bindRules, type PathMatcher } from '@/lib/graph/path-matching/path-matcher';
import { targetsBySystem } from '@/lib/graph/path-matching/system-targets';
import type { TargetGraph } from '@/lib/graph/target-graph';
import type { SystemRules } from '@/lib/model/impact-rules';
import type { Baseline } from './baseline';

type Everything = AnswerOf<'POST affected'>['everything'][number];

/** Gathers what the paths of one change touch directly, in the head and in the base. */
export class ChangeSet {
  readonly notes = new Set<string>();
  private readonly sure: Start[] = [];
  private readonly guessed: Start[] = [];
  private readonly paths = new Set<string>();
  /** By path, then by system: the first reason. */
  private readonly global = new Map<string, Map<string, string>>();
  /** By system: a changed lockfile, represented by the pins that changed. */
  private readonly lockfiles = new Map<string, string>();

  constructor(
    private readonly graph: TargetGraph,
    private readonly matcher: PathMatcher,
    private readonly baseline: Baseline | undefined,
  ) {}

  /** Returns whether any target is known to have the path. */
  addPath(path: string): boolean {
    const { baseline } = this;
    const now = this.matcher(path);
    const before = baseline?.match(path);
    this.paths.add(path);
    // If no target changed, the lockfile changed in something that the graph does not show, such as a checksum.
    const narrowed = [...now.lockfileOf].filter(
      (system) => before?.lockfileOf.has(system) && baseline?.changedSystems.has(system),
    );
    for (const system of narrowed) this.lockfiles.set(system, path);

    const take = (match: PathMatch, other: PathMatch | undefined, inHead: (hit: Hit) => readonly number[]): void => {
      for (const hit of match.hits) {
        const isPlainSource = !hit.defines && hit.reason === undefined;
        if (narrowed.includes(hit.system) && !isPlainSource) continue;
        if (other && hit.isGuess && (hit.ifDeleted || other.has(hit.system))) continue;
        (hit.isGuess ? this.guessed : this.sure).push({ nodes: inHead(hit), path, reason: hit.reason });
      }
      for (const found of match.everything) if (!narrowed.includes(found.system)) this.addEverything(path, found);
      for (const { reason } of match.unknowns) this.notes.add(reason);
    };
    take(now, before, ({ nodes }) => nodes);
    if (before) take(before, now, ({ nodes }) => baseline!.inHead(nodes));
    return now.isMatched || before?.isMatched === true;
  }

  /** Applies the base's rules about targets that the head no longer has. */
  addRemovedLinks(links: SystemRules[]): void {
    const { baseline } = this;
    if (!baseline) return;
    const { graph } = baseline.snapshotData;
    for (const { rule, targets } of bindRules(graph, links)) {
      const removed = targets.labelled(rule.targets ?? []).find((node) => baseline.isRemoved(node));
      if (removed === undefined) continue;
      const { label, definedIn, system } = graph.targets[removed]!;
      const path = definedIn ?? this.lockfiles.get(system);
      const reason = `${label} was removed. ${rule.reason}`;
      if (rule.affects.type === 'everything') this.addEverything(path ?? '.', { system, reason });
      else this.guessed.push({ nodes: baseline.inHead(targets.selectedBy(rule.affects)), path: path ?? '', reason });
    }
  }

  addEverything(path: string, { system, reason }: SystemReason): void {
    const reasons = getOrCreate(this.global, path, () => new Map());
    if (!reasons.has(system)) reasons.set(system, reason);
  }

  addEverythingOfAllSystems(path: string, reason: string): void {
    for (const system of targetsBySystem(this.graph).keys()) this.addEverything(path, { system, reason });
  }

  everything(): Everything[] {
    return [...this.global].map(([path, reasons]) => ({
      path,
      reason: [...new Set(reasons.values())].join(' '),
      systems: [...reasons.keys()].sort(),
    }));
  }

  /** The most informative causes first. */
  starts(): Start[] {
    const changed = this.baseline?.changedTargets(({ definedIn, system }) =>
      definedIn !== null && this.paths.has(definedIn) ? definedIn : (this.lockfiles.get(system) ?? definedIn ?? ''),
    );
    const systems = targetsBySystem(this.graph);
    const global = [...this.global].flatMap(([path, reasons]) =>
      [...reasons].map(([system, reason]) => ({ nodes: systems.get(system)?.firstParty ?? [], path, reason })),
    );
    return [...this.sure, ...(changed ?? []), ...this.guessed, ...global];
  }
}
