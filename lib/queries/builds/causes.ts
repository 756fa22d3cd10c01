import type { Change } from '@/lib/api/changes';
import type { AnswerOf, ItemOf, RequestOf } from '@/lib/api/contract';
import { findExact, findTarget } from '@/lib/graph/find-target';
import { pathTo, walk } from '@/lib/graph/walk';
import type { Build as BuildRow } from '@/lib/store/generated/client';
import { prisma } from '@/lib/store/prisma';
import { Atlas } from '../atlas';
import { compareSnapshots } from '../compare/comparison';
import { ownersOfPath } from '../owners';
import { describeBrief, findBuild, findBuildBefore, snapshotOfBuild } from './builds';
import { listSteps } from './contents';

type Causes = AnswerOf<'GET builds/{id}/causes'>;
type Problem = ItemOf<'GET builds/{id}/problems'>;

const PROBLEMS_PER_CAUSE = 3;
const SUSPECTS_PER_CAUSE = 10;
const MAX_PATH_LENGTH = 40;

/** A step is named as its target is; or it is one task of a target, as `busybox:do_compile` is. -1 where it has none. */
function nodeOfStep({ graph }: Atlas, label: string): number {
  const node = findTarget(graph, label);
  return node >= 0 || !label.includes(':do_') ? node : findExact(graph, label.slice(0, label.lastIndexOf(':')));
}

export async function listCauses(request: RequestOf<'GET builds/{id}/causes'>): Promise<Causes> {
  const build = await findBuild(request);
  const steps = await listSteps({ ...request, outcome: 'failure', sort: 'outcome' });
  const joined = await snapshotOfBuild(build);
  const atlas = joined ? await Atlas.of(joined.snapshot) : undefined;
  const lastGreen = await findBuildBefore(build, 'success');
  const green = lastGreen && (await snapshotOfBuild(lastGreen));
  const changes = atlas && green ? (await compareSnapshots(await Atlas.of(green.snapshot), atlas)).changes.targets : [];
  const changeOf = new Map(changes.map((change) => [change.label, change]));

  const describe = async (step: (typeof steps.items)[number]): Promise<Causes['items'][number]> => {
    const problems = await errorsOf(build, { label: step.label });
    const node = atlas ? nodeOfStep(atlas, step.label) : -1;
    const suspects = atlas && node >= 0 ? findSuspects(atlas, node, changeOf) : { suspectCount: 0, suspects: [] };
    return {
      ...step,
      target: node < 0 ? null : atlas!.labelOf(node),
      owners: await ownersOfCause(atlas, node, problems),
      problems,
      ...suspects,
    };
  };
  const causes = await prisma().step.findMany({
    where: { buildNumber: build.number, outcome: 'failure' },
    select: { label: true },
  });
  return {
    ...steps,
    items: await Promise.all(steps.items.map(describe)),
    lastGreen: lastGreen && describeBrief(lastGreen),
    compared: joined &&
      green && {
        base: green.snapshot.id,
        head: joined.snapshot.id,
        approximate: joined.approximate || green.approximate,
        changeCount: changes.length,
      },
    otherErrors: await errorsOf(build, {
      OR: [{ label: null }, { label: { notIn: causes.map(({ label }) => label) } }],
    }),
  };
}

async function errorsOf({ number }: BuildRow, where: object): Promise<Problem[]> {
  const rows = await prisma().problem.findMany({
    where: { buildNumber: number, severity: 'error', ...where },
    omit: { buildNumber: true, position: true },
    orderBy: { position: 'asc' },
    take: PROBLEMS_PER_CAUSE,
  });
  return rows as Problem[];
}

/** Those of its target; or, for a step that is no target, those of the file that its first error is in. */
async function ownersOfCause(atlas: Atlas | undefined, node: number, problems: Problem[]): Promise<string[]> {
  if (atlas && node >= 0) return (await atlas.ownersOf())(node);
  const file = problems.find((problem) => problem.file !== null)?.file;
  return atlas && file ? (await ownersOfPath(atlas, file)).owners : [];
}

function findSuspects(
  atlas: Atlas,
  node: number,
  changeOf: ReadonlyMap<string, Change>,
): Pick<Causes['items'][number], 'suspects' | 'suspectCount'> {
  if (changeOf.size === 0) return { suspectCount: 0, suspects: [] };
  const walked = walk(atlas.graph.deps, [node]);
  const changed = walked.order.filter((other) => changeOf.has(atlas.labelOf(other)));
  const suspects = Array.from(changed.subarray(0, SUSPECTS_PER_CAUSE), (other) => ({
    ...changeOf.get(atlas.labelOf(other))!,
    path: pathTo(walked, other, MAX_PATH_LENGTH).map((step) => atlas.labelOf(step)),
  }));
  return { suspectCount: changed.length, suspects };
}
