/** What changed under a failing target since it last worked. */
import type { Change } from '@/lib/api/changes';
import type { ItemOf } from '@/lib/api/contract';
import { getOrCreate } from '@/lib/collections/collections';
import { spellingsOfLabel } from '@/lib/formats/bazel/repository-names';
import { pathTo, walk } from '@/lib/graph/walk';
import { buildCounts } from '@/lib/model/build-counts';
import type { Build as BuildRow } from '@/lib/store/generated/client';
import { keyOf } from '@/lib/store/packing';
import { prisma } from '@/lib/store/prisma';
import { changedByCommits, changedFiles } from '../commits/changed-files';
import { CommitsBetween } from '../commits/commits-between';
import { compareGraphs } from '../compare/comparison';
import { filesOfTarget, findSourceEdits, type SourceEdits } from '../compare/source-edits';
import { SnapshotData } from '../snapshot-data';
import { describeBrief, snapshotOfBuild, type JoinedSnapshot } from './builds';
import { nearestOf } from './earlier-builds';

type Cause = ItemOf<'GET builds/{id}/causes'>;
type Suspects = Pick<Cause, 'since' | 'suspects' | 'suspectCount' | 'globalChanges'>;
type Since = NonNullable<Cause['since']>;

interface Changes {
  compared: Since['compared'];
  redefined: Map<string, Change>;
  edits: SourceEdits | undefined;
  commits: CommitsBetween | undefined;
  /** By node: 1 for a target that is redefined or has an edited file. */
  isTouched?: Uint8Array;
}

const SUSPECTS_PER_CAUSE = 10;
const FILES_PER_SUSPECT = 100;
const MAX_PATH_LENGTH = 40;

export class SuspectFinder {
  /** By the number of the earlier build. Most causes share the same earlier build. */
  private readonly changes = new Map<number, Promise<Changes>>();

  constructor(
    private readonly build: BuildRow,
    private readonly joined: (JoinedSnapshot & { snapshotData: SnapshotData }) | undefined,
    /** Nearest first. */
    private readonly earlier: BuildRow[],
  ) {}

  /** `node` is the step's target, or -1. */
  async find(step: string, node: number): Promise<Suspects> {
    const baseline = await this.findBaseline(step);
    if (!baseline) return { suspectCount: 0, suspects: [], since: null, globalChanges: [] };
    const changes = await this.changesSince(baseline.build);
    const { compared, edits, commits } = changes;
    const since = { ...baseline, build: describeBrief(baseline.build), compared, commits: commits?.range ?? null };
    const snapshotData = this.joined?.snapshotData;
    const system = snapshotData?.graph.targets[node]?.system;
    const globalChanges = [...(edits?.everything ?? [])].slice(0, SUSPECTS_PER_CAUSE).flatMap(([path, rules]) => {
      const rule = rules.find((candidate) => candidate.system === (system ?? candidate.system));
      return rule ? { path, reason: rule.reason, commits: commits?.changing([path]) ?? [] } : [];
    });
    const found =
      snapshotData && node >= 0 ? suspectsUnder(snapshotData, node, changes) : { suspects: [], suspectCount: 0 };
    return { suspectCount: found.suspectCount, suspects: found.suspects, since, globalChanges };
  }

  changesSince(earlier: BuildRow): Promise<Changes> {
    return getOrCreate(this.changes, earlier.number, () => this.loadChanges(earlier));
  }

  private async findBaseline(step: string): Promise<{ build: BuildRow; basis: Since['basis'] } | undefined> {
    const { build, earlier } = this;
    const passed = await this.findLastPass(step);
    if (passed) return { build: passed, basis: 'step' };
    const green = earlier.filter(({ outcome }) => outcome === 'success');
    const alike = green.filter(({ command }) => command === build.command);
    const nearest = nearestOf(alike, build) ?? nearestOf(green, build);
    return nearest && { build: nearest, basis: alike.length > 0 ? 'command' : 'tool' };
  }

  /** A pass on another platform is not evidence, and neither is a test that was built but not run. */
  private async findLastPass(step: string): Promise<BuildRow | undefined> {
    const spellings = spellingsOfLabel(step);
    const label = { in: spellings };
    const comparable = this.earlier.filter(({ tag }) => tag === this.build.tag);
    const steps = await prisma().step.findMany({
      where: {
        labelKey: { in: spellings.map(keyOf) },
        label,
        buildNumber: { in: comparable.map(({ number }) => number) },
      },
      select: { buildNumber: true, outcome: true },
    });
    const numbersWith = (wanted: string): Set<number> =>
      new Set(steps.flatMap(({ buildNumber, outcome }) => (outcome === wanted ? buildNumber : [])));
    const succeeded = numbersWith('success');
    const failed = numbersWith('failure');
    const hasTest = async (
      { number, counts }: BuildRow,
      outcomes: ('passed' | 'flaky' | 'failed')[],
    ): Promise<boolean> =>
      outcomes.some((outcome) => buildCounts.parse(counts).tests[outcome] > 0) &&
      (await prisma().test.findFirst({ where: { buildNumber: number, label, outcome: { in: outcomes } } })) !== null;
    const isTest = await hasTest(this.build, ['failed']);
    for (const other of comparable) {
      if (!succeeded.has(other.number) || failed.has(other.number)) continue;
      // A log may name the tests that fail, and only count those that pass.
      const isSameCommand = other.command === this.build.command;
      if (!isTest || isSameCommand || (await hasTest(other, ['passed', 'flaky']))) return other;
    }
    return undefined;
  }

  private async loadChanges(earlier: BuildRow): Promise<Changes> {
    const { build, joined: head } = this;
    const place = { projectId: build.projectId, folder: head?.snapshot.folder ?? '' };
    const commits = await CommitsBetween.load(place, earlier.commit, build);
    const base = head && (await snapshotOfBuild(earlier));
    if (!head || !base) return { compared: null, redefined: new Map(), edits: undefined, commits };

    const approximate = base.approximate || head.approximate;
    // The builds' own commits are better evidence than snapshots of other commits.
    const byCommits =
      approximate && !build.uncommitted && !earlier.uncommitted
        ? await changedByCommits(place, earlier.commit, build.commit)
        : null;
    const files = byCommits ?? (await changedFiles(base.snapshot, head.snapshot));
    const baseData = await SnapshotData.of(base.snapshot);
    const { targets } = (await compareGraphs(baseData, head.snapshotData)).changes;
    const edits = files ? await findSourceEdits(baseData, head.snapshotData, files) : undefined;
    const redefined = new Map(targets.map((change) => [change.label, change]));
    const compared = {
      base: base.snapshot.id,
      head: head.snapshot.id,
      approximate,
      editsKnown: byCommits !== null || (files !== null && !approximate),
      changeCount: new Set([...redefined.keys(), ...(edits?.sources.keys() ?? [])]).size,
    };
    const isTouched = Uint8Array.from(head.snapshotData.graph.targets, ({ label }) =>
      Number([redefined, edits?.sources, edits?.definitions].some((changed) => changed?.has(label))),
    );
    return { compared, redefined, edits, commits, isTouched };
  }
}

function suspectsUnder(
  snapshotData: SnapshotData,
  node: number,
  { redefined, edits, commits, isTouched }: Changes,
): Pick<Suspects, 'suspects' | 'suspectCount'> {
  if (!isTouched) return { suspects: [], suspectCount: 0 };
  const { targets } = snapshotData.graph;
  const walked = walk(snapshotData.graph.deps, [node]);
  // By suspect, the node through which the walk reaches it. A task is defined by its recipe, which need not be a dependency.
  const reached = new Map<number, number>();
  for (const other of walked.order) if (isTouched[other]) reached.set(other, other);
  for (const other of walked.order) {
    const { level, parent } = targets[other]!;
    if (level !== null && isTouched[parent] && !reached.has(parent)) reached.set(parent, other);
  }
  const sure = [...reached.keys()].flatMap((other) => {
    const { label } = targets[other]!;
    const files = edits ? filesOfTarget(edits, label, redefined.has(label)) : [];
    return redefined.has(label) || files.length > 0 ? { other, files } : [];
  });
  // An export does not show every part of a definition, such as the code of a rule.
  const explained = new Set(sure.flatMap(({ files }) => files));
  const filesOf = new Map(sure.map(({ other, files }) => [other, files]));
  for (const other of reached.keys()) {
    const files = edits?.definitions.get(targets[other]!.label)?.filter((path) => !explained.has(path)) ?? [];
    if (files.length > 0) filesOf.set(other, [...(filesOf.get(other) ?? []), ...files]);
  }

  const suspects = [...filesOf].slice(0, SUSPECTS_PER_CAUSE).map(([other, files]) => {
    const { label, kind } = targets[other]!;
    const via = reached.get(other)!;
    const path = [...pathTo(walked, via, MAX_PATH_LENGTH), ...(via === other ? [] : [other])];
    return {
      ...(redefined.get(label) ?? { change: 'changed' as const, label, to: null, kind, fields: [] }),
      path: path.map((step) => snapshotData.labelOf(step)),
      files: files.slice(0, FILES_PER_SUSPECT),
      fileCount: files.length,
      commits: commits?.changing(files) ?? [],
    };
  });
  return { suspects, suspectCount: filesOf.size };
}
