import { z } from 'zod';
import { buildOutcome, stepOutcome } from '@/lib/model/build-records';
import { build, buildFilters, inBuild, problem, step } from './builds';
import { inProject, listOf, paging, time, wholeNumber, type Endpoint } from './common';
import { change, edits } from './changes';
import { commitRange } from './repository';

const number = z.number().nullable();
const inHistory = inProject.extend(buildFilters);
const summary = z.object({ buildCount: z.number(), medianMs: number, successRate: number, cacheHitRate: number });
const brief = build.pick({ id: true, outcome: true, listedAt: true, commit: true, branch: true });

const compared = z
  .object({
    base: z.string(),
    head: z.string(),
    approximate: z.boolean().describe('A build has no snapshot of its own, so the nearest was used.'),
    editsKnown: z.boolean().describe('False if neither file hashes nor commits show which files were edited.'),
    changeCount: z.number(),
  })
  .nullable();
const since = z.object({
  build: brief,
  basis: z
    .enum(['step', 'command', 'tool'])
    .describe('The step passed in that build; or that is the last green one of the same command, or of the same tool.'),
  compared,
  commits: commitRange.nullable(),
});
const onBranch = { branch: build.shape.branch, tag: build.shape.tag };

export const historyEndpoints = {
  'GET history/trend': {
    needs: 'read',
    summary:
      'Duration, success and cache hits over the last 1,000 builds, oldest first, in up to 40 equal groups of builds.',
    request: inHistory,
    answer: z.object({
      overall: summary,
      points: z.array(summary.extend({ from: time, to: time, lastBuild: z.string(), lastOutcome: buildOutcome })),
      branches: z.array(z.string()),
    }),
  },
  'GET history/grid': {
    needs: 'read',
    summary: 'A matrix of steps and the latest builds. The steps that failed most come first.',
    request: inHistory.extend({
      ...paging,
      builds: wholeNumber.min(1).max(100).default(30),
      step: z.string().optional().describe('Part of a label.'),
    }),
    answer: listOf(
      z.object({ label: z.string(), cells: z.array(z.enum([...stepOutcome.options, 'flaky', 'cached']).nullable()) }),
    ).extend({
      builds: z.array(brief).describe('Oldest first, as the cells are.'),
    }),
  },
  'GET history/flaky': {
    needs: 'read',
    summary:
      'Tests in the last 500 builds that passed on a retry, or both passed and failed at one commit, branch and tag.',
    request: inHistory.extend(paging),
    answer: listOf(
      z.object({
        label: z.string(),
        name: z.string().nullable(),
        retried: z.number(),
        splitCommits: z.number(),
        lastBuild: z.string(),
        lastSeenAt: time,
      }),
    ),
  },
  'GET history/slower': {
    needs: 'read',
    summary:
      'Steps whose last three runs took 50% longer than their earlier runs on that branch and tag, ' +
      'in the last 50 builds.',
    request: inHistory.extend(paging),
    answer: listOf(
      z.object({ label: z.string(), beforeMs: z.number(), nowMs: z.number(), runCount: z.number(), ...onBranch }),
    ),
  },
  'GET builds/{id}/causes': {
    needs: 'read',
    summary: 'The root causes, each with its errors, its owners, and its suspects: changed targets that it depends on.',
    request: inBuild.extend(paging),
    answer: listOf(
      step.extend({
        target: z.string().nullable().describe('Its target in the graph.'),
        owners: z.array(z.string()),
        problems: z.array(problem),
        suspectCount: z.number(),
        since: since.nullable().describe('The earlier build that is compared with this one to find suspects.'),
        suspects: z.array(
          change.extend({
            ...edits,
            fileCount: z.number(),
            path: z.array(z.string()).describe('From the failing target to it.'),
          }),
        ),
        globalChanges: z
          .array(z.object({ path: z.string(), reason: z.string(), commits: edits.commits }))
          .describe('Changed files that may affect any target.'),
      }),
    ).extend({
      lastGreen: brief.nullable(),
      compared,
      otherErrors: z.array(problem).describe('The first few that belong to no root cause.'),
    }),
  },
  'GET builds/{id}/timeline': {
    needs: 'read',
    summary: 'The steps that ran, in lanes. For a large build, only the longest 5,000.',
    request: inBuild,
    answer: z.object({
      timedCount: z.number(),
      spans: z.array(
        z.object({
          label: z.string(),
          outcome: stepOutcome,
          startMs: z.number(),
          durationMs: z.number(),
          lane: z.number(),
          critical: z.boolean(),
        }),
      ),
      criticalPath: z.array(z.object({ label: z.string(), durationMs: number })),
      criticalPathFrom: z.enum(['tool', 'graph']).nullable(),
    }),
  },
  'GET builds/{id}/compare': {
    needs: 'read',
    summary: 'The steps that differ from those of another build: in outcome first, then by the change in duration.',
    request: inBuild.extend({
      ...paging,
      base: z.string().optional().describe('Default: the build before it on its branch.'),
    }),
    answer: listOf(
      z.object({
        label: z.string(),
        before: stepOutcome.nullable(),
        after: stepOutcome.nullable(),
        beforeMs: number,
        afterMs: number,
      }),
    ).extend({ base: build, snapshots: z.object({ base: z.string(), head: z.string() }).nullable() }),
  },
} satisfies Record<string, Endpoint>;
