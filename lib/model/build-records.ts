/** What formats say about one run. A value that the input does not give stays undefined: nothing is guessed. */
import { z } from 'zod';

export const buildOutcome = z.enum(['success', 'failure', 'incomplete', 'unknown']);
export type BuildOutcome = z.infer<typeof buildOutcome>;

/** `failure` is a root cause; `blocked` did not finish because something else failed. */
export const stepOutcome = z.enum(['failure', 'blocked', 'incomplete', 'unknown', 'success', 'skipped']);
export type StepOutcome = z.infer<typeof stepOutcome>;

export const testOutcome = z.enum(['failed', 'flaky', 'passed', 'skipped']);
export type TestOutcome = z.infer<typeof testOutcome>;

export const severity = z.enum(['error', 'warning']);

export const runRecord = z.object({
  outcome: buildOutcome,
  /** The tool's own id for the run. A later import of the same run replaces the build's contents. */
  runId: z.string().optional(),
  command: z.string().optional(),
  exitCode: z.number().int().optional(),
  toolVersion: z.string().optional(),
  startedAt: z.date().optional(),
  durationMs: z.number().optional(),
  commit: z.string().optional(),
  branch: z.string().optional(),
  cacheHits: z.number().int().optional(),
  cacheLookups: z.number().int().optional(),
});
export type RunRecord = z.infer<typeof runRecord>;

export const stepRecord = z.object({
  label: z.string(),
  kind: z.string().optional(),
  outcome: stepOutcome,
  cached: z.boolean().optional(),
  /** On the critical path, as the tool itself reports it. */
  critical: z.boolean().optional(),
  /** The command that runs this step again. Given for root causes. */
  rerun: z.string().optional(),
  /** From the start of the build. */
  startMs: z.number().optional(),
  /** Time spent in this build, so a cached step has none. */
  durationMs: z.number().optional(),
});
export type StepRecord = z.infer<typeof stepRecord>;

export const testRecord = z.object({
  label: z.string(),
  /** The test case, where the tool reports below the level of a target. */
  name: z.string().optional(),
  outcome: testOutcome,
  cached: z.boolean().optional(),
  attempts: z.number().int().optional(),
  durationMs: z.number().optional(),
});
export type TestRecord = z.infer<typeof testRecord>;

export const problemRecord = z.object({
  severity,
  /** The tool's own lines. */
  message: z.string(),
  label: z.string().optional(),
  file: z.string().optional(),
  line: z.number().int().optional(),
  logLine: z.number().int().optional(),
});
export type ProblemRecord = z.infer<typeof problemRecord>;

export const outputRecord = z.object({
  path: z.string(),
  label: z.string().optional(),
  sizeBytes: z.number().optional(),
  digest: z.string().optional(),
});
export type OutputRecord = z.infer<typeof outputRecord>;
