/**
 * The fields of a build event that are read. This is the allow-list: an event stream holds the builder's whole
 * environment, and whatever is not named here is dropped. False, 0 and an enum's first value are left out by Bazel.
 */
import { z } from 'zod';

const text = z.string().optional();
const flag = z.boolean().optional();
/** 64-bit numbers are written as strings. */
const integer = z.coerce.number().optional();
const duration = z
  .string()
  .transform((seconds) => parseFloat(seconds) * 1000)
  .optional();
const timestamp = z.string().transform(Date.parse).optional();
const failureDetail = z.object({ message: text }).optional();
const labelled = z.object({ label: text, aspect: text }).optional();
const fileSetIds = z.array(z.object({ id: text })).default([]);
const file = z.object({ name: text, pathPrefix: z.array(z.string()).default([]), digest: text, length: integer });

export const buildEvent = z.object({
  id: z.object({
    pattern: z.object({ pattern: z.array(z.string()).default([]) }).optional(),
    namedSet: z.object({ id: text }).optional(),
    targetConfigured: labelled,
    targetCompleted: labelled,
    actionCompleted: labelled,
    testResult: labelled,
    testSummary: labelled,
  }),
  started: z
    .object({
      uuid: text,
      startTimeMillis: integer,
      startTime: timestamp,
      buildToolVersion: text,
      command: text,
      workspaceDirectory: text,
    })
    .optional(),
  finished: z
    .object({
      finishTimeMillis: integer,
      finishTime: timestamp,
      overallSuccess: flag,
      exitCode: z.object({ name: text, code: integer }).optional(),
      failureDetail,
    })
    .optional(),
  progress: z.object({ stdout: text, stderr: text }).optional(),
  aborted: z.object({ reason: text, description: text }).optional(),
  configured: z.object({ targetKind: text, testSize: text }).optional(),
  completed: z
    .object({
      success: flag,
      outputGroup: z.array(z.object({ name: text, fileSets: fileSetIds })).default([]),
      failureDetail,
    })
    .optional(),
  namedSetOfFiles: z.object({ files: z.array(file).default([]), fileSets: fileSetIds }).optional(),
  action: z.object({ success: flag, label: text, failureDetail, startTime: timestamp, endTime: timestamp }).optional(),
  testResult: z
    .object({
      status: text,
      cachedLocally: flag,
      testAttemptStartMillisEpoch: integer,
      testAttemptStart: timestamp,
      testAttemptDurationMillis: integer,
      testAttemptDuration: duration,
      executionInfo: z.object({ cachedRemotely: flag }).optional(),
    })
    .optional(),
  testSummary: z.object({ overallStatus: text }).optional(),
  buildMetrics: z
    .object({
      actionSummary: z.object({ runnerCount: z.array(z.object({ name: text, count: integer })).optional() }).optional(),
    })
    .optional(),
  // These three are searched for the commit, the branch and secrets to redact. Nothing else of them is kept.
  unstructuredCommandLine: z.object({ args: z.array(z.string()).default([]) }).optional(),
  workspaceStatus: z.object({ item: z.array(z.object({ key: text, value: text })).default([]) }).optional(),
  buildMetadata: z.object({ metadata: z.record(z.string(), z.string()).default({}) }).optional(),
});

export type BuildEvent = z.infer<typeof buildEvent>;
export type EventFile = z.infer<typeof file>;
