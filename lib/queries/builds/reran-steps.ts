/** Why steps ran, where there are no two execution logs to compare. */
import type { FirstCause, Rerun } from '@/lib/builds/compare-actions';
import { followExplanations } from '@/lib/builds/follow-explanations';
import { findExact } from '@/lib/graph/find-target';
import { pathTo, walk } from '@/lib/graph/walk';
import type { Explanation } from '@/lib/model/action-log';
import type { Build as BuildRow, Step } from '@/lib/store/generated/client';
import { prisma } from '@/lib/store/prisma';
import { SnapshotData } from '../snapshot-data';
import { snapshotOfBuild } from './builds';
import { nodeOfStep } from './step-target';
import { SuspectFinder } from './suspects';

type RanStep = Pick<Step, 'label' | 'cached' | 'durationMs'>;

/** All steps that did not come from a cache, as far as the tool said. */
export function loadRanSteps({ number }: BuildRow): Promise<RanStep[]> {
  return prisma().step.findMany({
    where: { buildNumber: number, outcome: { in: ['success', 'failure'] }, OR: [{ cached: false }, { cached: null }] },
    select: { label: true, cached: true, durationMs: true },
    orderBy: { position: 'asc' },
  });
}

function toRerun({ label, durationMs }: RanStep, cause: FirstCause | undefined): Rerun {
  return { label, output: null, outputChanged: null, durationMs, cause: cause ?? { kind: 'unknown', label: null } };
}

/** Returns the cause of the nearest target below a step that has one. `causes` are by label. */
function createSpreader(
  { graph }: SnapshotData,
  causes: Map<string, FirstCause>,
): (label: string) => FirstCause | undefined {
  const byNode = new Map([...causes].map(([label, cause]) => [findExact(graph, label), cause]));
  byNode.delete(-1);
  const reached = walk(graph.rdeps, byNode.keys());
  return (label) => {
    const node = nodeOfStep(graph, label);
    return node < 0 ? undefined : byNode.get(pathTo(reached, node)[0] ?? -1);
  };
}

/** A step without a description is named by its command line, and explained by its output. */
function outputOf(label: string): string {
  return /\s(?:-o|>) *(\S+)/.exec(label)?.[1] ?? label;
}

export async function explainSteps(build: BuildRow, explanations: Explanation[]): Promise<Rerun[]> {
  const steps = await loadRanSteps(build);
  const causes = followExplanations(explanations, new Set(steps.flatMap(({ label }) => [label, outputOf(label)])));
  const causeOf = (label: string): FirstCause | undefined => causes.get(label) ?? causes.get(outputOf(label));
  // Ninja says nothing of a step that runs only because one before it does. The graph shows which.
  const joined = steps.every(({ label }) => causeOf(label)) ? null : await snapshotOfBuild(build);
  const causeBelow = joined && createSpreader(await SnapshotData.of(joined.snapshot), causes);
  return steps.map((step) => toRerun(step, causeOf(step.label) ?? causeBelow?.(outputOf(step.label))));
}

/** Undefined if it is not known what changed between the two. */
export async function inferReruns(head: BuildRow, base: BuildRow): Promise<Rerun[] | undefined> {
  const joined = await snapshotOfBuild(head);
  if (!joined) return undefined;
  const snapshotData = await SnapshotData.of(joined.snapshot);
  const { compared, edits, redefined } = await new SuspectFinder(head, { ...joined, snapshotData }, []).changesSince(
    base,
  );
  if (!edits || !compared?.editsKnown) return undefined;
  const causes = new Map<string, FirstCause>();
  for (const [label, { change }] of redefined)
    causes.set(label, { kind: change === 'added' ? 'new' : 'command', label });
  for (const [label, [path]] of edits.sources) causes.set(label, { kind: 'source', path, label });
  const causeBelow = createSpreader(snapshotData, causes);
  const [global] = edits.everything.keys();
  return (await loadRanSteps(head)).flatMap((step) => {
    const cause =
      causeBelow(step.label) ??
      (global === undefined ? undefined : { kind: 'source' as const, path: global, label: null });
    // Some tools list a step whether it ran or not.
    return cause || step.cached === false || step.durationMs !== null ? toRerun(step, cause) : [];
  });
}
