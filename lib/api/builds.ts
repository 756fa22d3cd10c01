import { z } from 'zod';
import { buildCounts } from '@/lib/model/build-counts';
import { buildOutcome, severity, stepOutcome, testOutcome } from '@/lib/model/build-records';
import { importOptions } from '@/lib/model/import-options';
import { flag, inProject, listOf, paging, time, wholeNumber, type Endpoint } from './common';

const text = z.string().nullable();
const number = z.number().nullable();

export const build = buildCounts.extend({
  id: z.string(),
  system: z.string(),
  outcome: buildOutcome,
  command: text,
  exitCode: number,
  toolVersion: text,
  startedAt: time.nullable(),
  listedAt: time.describe('The start time, or the import time if that is unknown.'),
  durationMs: number,
  commit: text,
  branch: text,
  sourceBranch: text.describe('For a pull request or uncommitted changes: where they were made.'),
  uncommitted: z.boolean(),
  url: text,
  tag: text,
  cacheHits: number,
  cacheLookups: number,
  failed: z.array(z.string()).describe('The first few root causes.'),
  running: z.boolean().describe('Its record is still arriving. Its outcome is `incomplete` until then.'),
});
export type Build = z.infer<typeof build>;

export const step = z.object({
  label: z.string(),
  kind: text,
  outcome: stepOutcome,
  cached: z.boolean().nullable(),
  critical: z.boolean().nullable().describe('As the tool reports it.'),
  rerun: text,
  startMs: number,
  durationMs: number,
});

export const problem = z.object({
  severity,
  message: z.string(),
  label: text,
  file: text,
  line: number,
  logLine: number,
  url: text.describe("A link to the line on the repository's host."),
});

export const buildFilters = {
  outcome: buildOutcome.optional(),
  branch: z.string().optional(),
  system: z.string().optional(),
  tag: z.string().optional(),
  q: z.string().optional().describe('Part of the command, branch or tag, or the start of the commit or id.'),
};

export const inBuild = inProject.extend({ id: z.string().describe("The build's id, or Bazel's invocation id.") });
const listInBuild = inBuild.extend({ ...paging, q: z.string().optional() });

export const buildEndpoints = {
  'GET builds': {
    needs: 'read',
    summary: 'Builds, newest first.',
    request: inProject.extend({ ...paging, ...buildFilters }),
    answer: listOf(build),
  },
  'GET builds/{id}': {
    needs: 'read',
    summary: 'One build, with the snapshot of its commit, else the newest before it.',
    request: inBuild,
    answer: build.extend({ snapshot: z.object({ id: z.string(), approximate: z.boolean() }).nullable() }),
  },
  'GET builds/{id}/steps': {
    needs: 'read',
    summary: 'Steps: root causes first, or slowest first.',
    request: listInBuild.extend({
      outcome: stepOutcome.optional(),
      sort: z.enum(['outcome', 'duration']).default('outcome'),
    }),
    answer: listOf(step),
  },
  'GET builds/{id}/tests': {
    needs: 'read',
    summary: 'Tests, failed and flaky ones first.',
    request: listInBuild.extend({ outcome: testOutcome.optional() }),
    answer: listOf(
      z.object({
        label: z.string(),
        name: text,
        outcome: testOutcome,
        cached: z.boolean().nullable(),
        attempts: number,
        durationMs: number,
      }),
    ),
  },
  'GET builds/{id}/problems': {
    needs: 'read',
    summary: 'Errors, then warnings.',
    request: listInBuild.extend({ severity: severity.optional() }),
    answer: listOf(problem),
  },
  'GET builds/{id}/outputs': {
    needs: 'read',
    summary: 'The files that the build made.',
    request: listInBuild,
    answer: listOf(z.object({ path: z.string(), label: text, sizeBytes: number, digest: text })),
  },
  'GET builds/{id}/log': {
    needs: 'read',
    summary: 'Log lines from line `from` on; with `q`, only lines that contain it, ignoring case.',
    request: listInBuild.extend({
      from: wholeNumber.max(2 ** 30).default(1),
      colour: flag.default(false).describe('Keep ANSI colour codes.'),
    }),
    answer: listOf(z.object({ line: z.number(), text: z.string() })),
  },
  'PUT builds/{id}/log': {
    needs: 'upload',
    summary:
      'Shows a build as it runs. The body is its log from the start, sent as it is written. An import with `liveBuild` ends it.',
    request: inProject.extend({
      id: z.string().regex(/^r[\da-f]{16}$/, 'use "r" followed by 16 random hex digits'),
      tool: z.string().max(64),
      command: z.string(),
      ...importOptions.pick({
        commit: true,
        branch: true,
        pullRequest: true,
        uncommitted: true,
        url: true,
        tag: true,
        root: true,
      }).shape,
    }),
    answer: z.object({ id: z.string() }),
  },
  'GET target/builds': {
    needs: 'read',
    summary: "A target's step in each build that had it, newest first.",
    request: inProject.extend({ ...paging, label: z.string() }),
    answer: listOf(
      step.extend({
        build: z.string(),
        listedAt: time,
        commit: text,
        branch: text,
        testOutcome: testOutcome.nullable(),
      }),
    ).extend({
      flakyCount: z.number().describe('The builds in which it passed only on a retry.'),
    }),
  },
} satisfies Record<string, Endpoint>;
