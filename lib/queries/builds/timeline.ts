import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { longestChain } from '@/lib/builds/action-path';
import { assignLanes, findCriticalPath, type Span } from '@/lib/builds/timeline';
import { findExact } from '@/lib/graph/find-target';
import type { StepOutcome } from '@/lib/model/build-records';
import { loadActionLog } from '@/lib/store/action-logs';
import type { Build as BuildRow } from '@/lib/store/generated/client';
import { prisma } from '@/lib/store/prisma';
import { SnapshotData } from '../snapshot-data';
import { findBuild, snapshotOfBuild } from './builds';

type TimedStep = Span & { label: string; outcome: StepOutcome; position: number };

/** Beyond this, steps are narrower than a pixel. */
const MAX_SPANS = 5000;

export async function getTimeline(
  request: RequestOf<'GET builds/{id}/timeline'>,
): Promise<AnswerOf<'GET builds/{id}/timeline'>> {
  const build = await findBuild(request);
  const select = { label: true, outcome: true, startMs: true, durationMs: true, position: true };
  const orderBy = [{ startMs: 'asc' as const }, { position: 'asc' as const }];
  const timed = (await prisma().step.findMany({
    where: { buildNumber: build.number, startMs: { not: null }, durationMs: { not: null } },
    select,
    orderBy,
  })) as TimedStep[];
  const reported = await prisma().step.findMany({
    where: { buildNumber: build.number, critical: true },
    select,
    orderBy,
  });
  const path =
    reported.length > 0 ? reported : ((await pathFromActions(build, timed)) ?? (await pathFromGraph(build, timed)));

  const critical = new Set(path.map(({ position }) => position));
  const shortest = timed.map(({ durationMs }) => durationMs).sort((a, b) => b - a)[MAX_SPANS] ?? -1;
  const shown = timed.filter(
    ({ durationMs, position, outcome }) => durationMs > shortest || critical.has(position) || outcome === 'failure',
  );
  const lanes = assignLanes(shown);
  return {
    timedCount: timed.length,
    spans: shown.map(({ position, ...span }, at) => ({ ...span, lane: lanes[at]!, critical: critical.has(position) })),
    criticalPath: path.map(({ label, durationMs }) => ({ label, durationMs })),
    criticalPathFrom: reported.length > 0 ? 'tool' : path.length > 0 ? 'graph' : null,
  };
}

/** An execution log says which action read what, which is finer than the graph of targets. */
async function pathFromActions(build: BuildRow, timed: TimedStep[]): Promise<TimedStep[] | undefined> {
  const log = timed.length > 0 ? await loadActionLog(build.number) : undefined;
  if (!log) return undefined;
  const steps = new Map(timed.map((step) => [`${step.label} ${step.durationMs}`, step]));
  const path = longestChain(log).flatMap(({ label, durationMs }) => steps.get(`${label} ${durationMs}`) ?? []);
  return path.length > 0 ? path : undefined;
}

async function pathFromGraph(build: BuildRow, timed: TimedStep[]): Promise<TimedStep[]> {
  const joined = timed.length > 0 ? await snapshotOfBuild(build) : null;
  if (!joined) return [];
  const { graph } = await SnapshotData.of(joined.snapshot);
  const byNode = new Map(timed.map((step) => [findExact(graph, step.label), step]));
  byNode.delete(-1);
  return findCriticalPath(graph.deps, byNode).map((node) => byNode.get(node)!);
}
