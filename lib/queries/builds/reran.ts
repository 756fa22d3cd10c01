import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { compareActions, type FirstCause, type Rerun } from '@/lib/builds/compare-actions';
import { groupBy } from '@/lib/collections/collections';
import { loadActionLog, loadExplanations } from '@/lib/store/action-logs';
import type { Build as BuildRow } from '@/lib/store/generated/client';
import { prisma } from '@/lib/store/prisma';
import { cached } from '@/lib/store/read/cache';
import { pageOf } from '../paging';
import { describeBuild, findBuild } from './builds';
import { listEarlierBuilds, nearestOf } from './earlier-builds';
import { explainSteps, inferReruns, loadRanSteps } from './reran-steps';

type Answer = AnswerOf<'GET builds/{id}/reran'>;

interface Found {
  basis: Answer['basis'];
  base?: BuildRow | undefined;
  reruns: Rerun[];
}

const LISTED_CAUSES = 50;
const BYTES_PER_RERUN = 300;

export async function listReruns(request: RequestOf<'GET builds/{id}/reran'>): Promise<Answer> {
  const head = await findBuild(request);
  const bases =
    request.base === undefined ? await listEarlierBuilds(head) : [await findBuild({ ...request, id: request.base })];
  const { basis, base, reruns } = await findReruns(head, bases);
  const groups = [...groupBy(reruns, ({ cause }) => idOf(cause))]
    .map(([id, steps]) => ({ steps, cause: summarise(id, steps) }))
    .sort(({ cause: a }, { cause: b }) => (b.durationMs ?? 0) - (a.durationMs ?? 0) || b.stepCount - a.stepCount);
  const listed = groups.filter(({ cause }) => cause.id === (request.cause ?? cause.id)).flatMap(({ steps }) => steps);
  return {
    ...pageOf(listed, request, (rerun) => rerun),
    basis,
    base: base ? describeBuild(await findBuild({ ...request, id: base.id })) : null,
    causeCount: groups.length,
    causes: groups.slice(0, LISTED_CAUSES).map(({ cause }) => cause),
  };
}

/** Uses the best available evidence. `bases` are nearest first. */
async function findReruns(head: BuildRow, bases: BuildRow[]): Promise<Found> {
  const rows = await prisma().buildActions.findMany({
    where: { buildNumber: { in: [head, ...bases].map(({ number }) => number) }, actions: { not: null } },
    select: { buildNumber: true },
  });
  const logged = new Set(rows.map(({ buildNumber }) => buildNumber));
  const withLog =
    logged.has(head.number) &&
    nearestOf(
      bases.filter(({ number }) => logged.has(number)),
      head,
    );
  if (withLog) {
    const reruns = await cached(
      `reran:${withLog.id}:${head.id}:${head.projectId}`,
      () => compareLogs(withLog, head),
      ({ length }) => length * BYTES_PER_RERUN,
    );
    return { basis: 'actions', base: withLog, reruns };
  }
  const explanations = await loadExplanations(head.number);
  if (explanations) return { basis: 'tool', reruns: await explainSteps(head, explanations) };
  const base = nearestOf(bases, head);
  const inferred = base && (await inferReruns(head, base));
  return { basis: inferred ? 'commits' : null, base, reruns: inferred ?? [] };
}

async function compareLogs(base: BuildRow, head: BuildRow): Promise<Rerun[]> {
  const [before, after] = await Promise.all([loadActionLog(base.number), loadActionLog(head.number)]);
  const reruns = compareActions(before!, after!);
  if (reruns.every(({ durationMs }) => durationMs !== null)) return reruns;
  // Older execution logs have no times, but a profile may have given them to the steps.
  const byLabel = groupBy(reruns, ({ label }) => label);
  for (const { label, durationMs } of await loadRanSteps(head)) {
    const own = byLabel.get(label);
    if (own?.length === 1) own[0]!.durationMs ??= durationMs;
  }
  return reruns;
}

/** One changed flag changes many commands, so those count as one cause. */
function idOf({ kind, path, name, label }: FirstCause): string {
  return [kind, path ?? name ?? (kind === 'not-deterministic' ? label : '')].join(':');
}

function summarise(id: string, steps: Rerun[]): Answer['causes'][number] {
  const { cause } = steps[0]!;
  const times = steps.flatMap(({ durationMs }) => durationMs ?? []);
  return {
    ...cause,
    id,
    label: steps.every((step) => step.cause.label === cause.label) ? cause.label : null,
    stepCount: steps.length,
    stoppedCount: steps.filter(({ outputChanged }) => outputChanged === false).length,
    durationMs: times.length === 0 ? null : times.reduce((sum, time) => sum + time),
  };
}
