import type { AnswerOf, ItemOf, RequestOf } from '@/lib/api/contract';
import { spellingsOfLabel } from '@/lib/formats/bazel/repository-names';
import type { Build as BuildRow } from '@/lib/store/generated/client';
import { prisma } from '@/lib/store/prisma';
import { ownersOfPath } from '../owners';
import { SnapshotData } from '../snapshot-data';
import { describeBrief, findBuild, snapshotOfBuild } from './builds';
import { listSteps } from './contents';
import { listEarlierBuilds, nearestOf } from './earlier-builds';
import { linkProblems } from './link-problems';
import { nodeOfStep } from './step-target';
import { SuspectFinder } from './suspects';

type Causes = AnswerOf<'GET builds/{id}/causes'>;
type Problem = ItemOf<'GET builds/{id}/problems'>;

const PROBLEMS_PER_CAUSE = 3;

export async function listCauses(request: RequestOf<'GET builds/{id}/causes'>): Promise<Causes> {
  const build = await findBuild(request);
  const steps = await listSteps({ ...request, outcome: 'failure', sort: 'outcome' });
  const joined = await snapshotOfBuild(build);
  const snapshotData = joined ? await SnapshotData.of(joined.snapshot) : undefined;
  const earlier = await listEarlierBuilds(build);
  const finder = new SuspectFinder(build, snapshotData && { ...joined!, snapshotData }, earlier);
  const lastGreen = nearestOf(
    earlier.filter(({ outcome }) => outcome === 'success'),
    build,
  );

  const items: Causes['items'] = [];
  for (const step of steps.items) {
    const problems = await errorsOf(build, { label: { in: spellingsOfLabel(step.label) } });
    const node = snapshotData ? nodeOfStep(snapshotData.graph, step.label) : -1;
    items.push({
      ...step,
      target: node < 0 ? null : snapshotData!.labelOf(node),
      owners: await ownersOfCause(snapshotData, node, problems),
      problems,
      ...(await finder.find(step.label, node)),
    });
  }
  const causes = await prisma().step.findMany({
    where: { buildNumber: build.number, outcome: 'failure' },
    select: { label: true },
  });
  return {
    ...steps,
    items,
    lastGreen: lastGreen ? describeBrief(lastGreen) : null,
    compared: lastGreen ? (await finder.changesSince(lastGreen)).compared : null,
    otherErrors: await errorsOf(build, {
      OR: [{ label: null }, { label: { notIn: causes.flatMap(({ label }) => spellingsOfLabel(label)) } }],
    }),
  };
}

async function errorsOf(build: BuildRow, where: object): Promise<Problem[]> {
  const rows = await prisma().problem.findMany({
    where: { buildNumber: build.number, severity: 'error', ...where },
    omit: { buildNumber: true, position: true },
    orderBy: { position: 'asc' },
    take: PROBLEMS_PER_CAUSE,
  });
  return linkProblems(build, rows as Omit<Problem, 'url'>[]);
}

/** The owners of its target; or, for a step that is not a target, those of the file that its first error is in. */
async function ownersOfCause(
  snapshotData: SnapshotData | undefined,
  node: number,
  problems: Problem[],
): Promise<string[]> {
  if (snapshotData && node >= 0) return (await snapshotData.ownersOf())(node);
  const file = problems.find((problem) => problem.file !== null)?.file;
  return snapshotData && file ? (await ownersOfPath(snapshotData, file)).owners : [];
}
