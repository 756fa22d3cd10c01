import { z } from 'zod';
import type { AssembledBuild } from './assembled';
import { severity, stepOutcome, testOutcome } from './build-records';

/** Stored with a build, so that a list of builds reads no other table. */
export const buildCounts = z.object({
  steps: z.record(stepOutcome, z.number()),
  tests: z.record(testOutcome, z.number()),
  problems: z.record(severity, z.number()),
  outputCount: z.number(),
  logLineCount: z.number(),
});
export type BuildCounts = z.infer<typeof buildCounts>;

export function countBuild({ steps, tests, problems, outputs, log }: AssembledBuild): BuildCounts {
  return {
    steps: tally(stepOutcome.options, steps, (step) => step.outcome),
    tests: tally(testOutcome.options, tests, (test) => test.outcome),
    problems: tally(severity.options, problems, (problem) => problem.severity),
    outputCount: outputs.length,
    logLineCount: log.reduce((sum, chunk) => sum + chunk.lineCount, 0),
  };
}

function tally<Key extends string, Item>(keys: Key[], items: Item[], keyOf: (item: Item) => Key): Record<Key, number> {
  const counts = Object.fromEntries(keys.map((key) => [key, 0])) as Record<Key, number>;
  for (const item of items) counts[keyOf(item)]++;
  return counts;
}
