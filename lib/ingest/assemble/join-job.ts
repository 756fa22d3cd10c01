import { groupBy } from '@/lib/collections/collections';
import type { BuildSource } from '@/lib/formats/format';
import type { AssembledBuild } from '@/lib/model/assembled';

export interface SourcedBuild {
  source: BuildSource;
  build: AssembledBuild;
  job?: JobPart | undefined;
}

/** A run of one tool, as a part of a log that may hold others. */
export interface JobPart {
  /** The same object for all parts of one log. */
  log: object;
  /** By the CI system's time stamps. */
  startedAt: Date | undefined;
}

/** Under `buildatlas run`, all that one command printed is one build, however many tools it ran. */
export function joinJobParts(records: SourcedBuild[]): SourcedBuild[] {
  return [...groupBy(records, (record) => record.job?.log ?? record).values()].map((parts) => {
    if (parts.length === 1) return parts[0]!;
    const failed = parts.find(({ build }) => build.run.outcome === 'failure');
    const main = failed ?? parts.findLast(({ source }) => !source.fitsAnyTool) ?? parts[0]!;
    const { system, run } = main.build;
    return { ...main, build: { ...parts.map(({ build }) => build).reduce(append), system, run } };
  });
}

function append(first: AssembledBuild, second: AssembledBuild): AssembledBuild {
  const offset = first.log.reduce((count, { lineCount }) => count + lineCount, 0);
  const moved = second.problems.map((problem) => ({
    ...problem,
    logLine: problem.logLine && problem.logLine + offset,
  }));
  return {
    ...first,
    steps: first.steps.concat(second.steps),
    tests: first.tests.concat(second.tests),
    outputs: first.outputs.concat(second.outputs),
    problems: first.problems.concat(moved),
    explanations: first.explanations?.concat(second.explanations ?? []) ?? second.explanations,
    log: first.log.concat(second.log.map((chunk) => ({ ...chunk, firstLine: chunk.firstLine + offset }))),
  };
}
