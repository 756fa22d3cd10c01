import type { AnswerOf, ItemOf, RequestOf } from '@/lib/api/contract';
import { sortedUnique } from '@/lib/collections/collections';
import { spellerOf } from '@/lib/formats/bazel/repository-names';
import type { StepOutcome } from '@/lib/model/build-records';
import { RequestError } from '@/lib/runtime/errors';
import { prisma } from '@/lib/store/prisma';
import { pageOf } from '../paging';
import { describeBuild, findBuild, snapshotOfBuild } from './builds';
import { listEarlierBuilds, nearestOf } from './earlier-builds';

type Difference = ItemOf<'GET builds/{id}/compare'>;

/** Of a label's several steps, the worst wins: it is stored first, and so put in the map last. */
async function stepsOf(buildNumber: number): Promise<Map<string, { outcome: StepOutcome; durationMs: number | null }>> {
  const steps = await prisma().step.findMany({
    where: { buildNumber },
    select: { label: true, outcome: true, durationMs: true },
    orderBy: { position: 'desc' },
  });
  return new Map(
    steps.map(({ label, outcome, durationMs }) => [label, { outcome: outcome as StepOutcome, durationMs }]),
  );
}

function rankOf({ before, after }: Difference): number {
  if (before === after) return 3;
  return after === 'failure' || before === 'failure' ? 0 : before && after ? 1 : 2;
}

function shiftOf({ beforeMs, afterMs }: Difference): number {
  return Math.abs((afterMs ?? 0) - (beforeMs ?? 0));
}

export async function compareBuilds(
  request: RequestOf<'GET builds/{id}/compare'>,
): Promise<AnswerOf<'GET builds/{id}/compare'>> {
  const head = await findBuild(request);
  const id = request.base ?? nearestOf(await listEarlierBuilds(head), head)?.id;
  if (id === undefined)
    throw new RequestError('not_found', 'There is no earlier build on this branch. Choose another to compare with.');
  const base = await findBuild({ ...request, id });
  const is = await stepsOf(head.number);
  const spell = spellerOf(is.keys());
  const was = new Map([...(await stepsOf(base.number))].map(([label, step]) => [spell(label), step]));
  const differences = sortedUnique([...was.keys(), ...is.keys()])
    .map((label) => {
      const before = was.get(label);
      const after = is.get(label);
      return {
        label,
        before: before?.outcome ?? null,
        after: after?.outcome ?? null,
        beforeMs: before?.durationMs ?? null,
        afterMs: after?.durationMs ?? null,
      };
    })
    .filter((difference) => difference.before !== difference.after || shiftOf(difference) > 0)
    .sort((a, b) => rankOf(a) - rankOf(b) || shiftOf(b) - shiftOf(a));
  const older = (await snapshotOfBuild(base))?.snapshot.id;
  const newer = (await snapshotOfBuild(head))?.snapshot.id;
  return {
    ...pageOf(differences, request, (difference) => difference),
    base: describeBuild(base),
    snapshots: older && newer && older !== newer ? { base: older, head: newer } : null,
  };
}
