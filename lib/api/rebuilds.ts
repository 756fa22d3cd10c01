/** Why steps ran again, and what rebuilding costs. */
import { z } from 'zod';
import { CAUSE_KINDS } from '@/lib/model/action-log';
import { build, inBuild } from './builds';
import { inSnapshot, listOf, many, paging, time, wholeNumber, type Endpoint } from './common';
import { DEFAULT_DAYS } from './names';

const rerunCause = z.object({
  kind: z.enum(CAUSE_KINDS),
  path: z.string().optional().describe('The file that changed.'),
  name: z.string().optional().describe('The variable or setting that changed.'),
  label: z.string().nullable().describe('The first step that it affected.'),
});

const costBasis = z.enum(['time', 'targets']);
export type CostBasis = z.infer<typeof costBasis>;

const inPeriod = inSnapshot.extend({
  days: wholeNumber.min(1).max(3650).default(DEFAULT_DAYS).describe("How far to look back from the snapshot's commit."),
  by: costBasis.optional().describe('Default: `time`, if any is known.'),
});

const cost = {
  cost: z.number().describe('Targets built again. An estimate.'),
  costMs: z.number().nullable().describe('Their time; null where no time is known. An estimate.'),
};

/** The data that the estimates are based on. */
const evidence = z.object({
  basis: costBasis,
  targetCount: z.number(),
  timedCount: z.number().describe('Targets with a measured time. The others count as zero.'),
  commitCount: z.number().describe('Commits of the period, along first parents.'),
  since: time.nullable().describe('The time of the oldest of them.'),
  uncounted: z
    .object({ global: z.number(), definitions: z.number(), unknown: z.number() })
    .describe(
      'Commits with a change that may affect anything; to a file that defines several targets; whose paths are not known.',
    ),
});
export type CostEvidence = z.infer<typeof evidence>;

export const rebuildEndpoints = {
  'GET builds/{id}/reran': {
    needs: 'read',
    summary: 'The steps that ran again, each with its first cause. Steps with the most expensive cause come first.',
    request: inBuild.extend({
      ...paging,
      base: z.string().optional().describe('Default: the nearest earlier build that can be compared.'),
      cause: z.string().optional().describe('The id of one of `causes`.'),
    }),
    answer: listOf(
      z.object({
        label: z.string(),
        output: z.string().nullable(),
        outputChanged: z
          .boolean()
          .nullable()
          .describe('False where the rebuilding stopped here. Null where that is not known.'),
        durationMs: z.number().nullable(),
        cause: rerunCause,
      }),
    ).extend({
      basis: z
        .enum(['actions', 'tool', 'commits'])
        .nullable()
        .describe(
          "Two execution logs, the tool's own explanation, or an inference from the commits. " +
            'Null if there is no evidence.',
        ),
      base: build.nullable(),
      causeCount: z.number(),
      causes: z
        .array(
          rerunCause.extend({
            id: z.string(),
            stepCount: z.number(),
            stoppedCount: z.number(),
            durationMs: z.number().nullable(),
          }),
        )
        .describe('The most expensive causes, by the total time of the steps that each triggered.'),
    }),
  },
  'GET hotspots': {
    needs: 'read',
    summary:
      'Targets by the rebuilding that their changes caused: ' +
      'the number of changes multiplied by the cost of the target and all its dependents.',
    request: inPeriod.extend({ ...paging, owner: many.optional() }),
    answer: listOf(
      z.object({
        label: z.string(),
        owners: z.array(z.string()),
        changes: z.number(),
        dependents: z.number(),
        ...cost,
      }),
    ).extend({ ...evidence.shape, owners: z.array(z.object({ owner: z.string(), targetCount: z.number(), ...cost })) }),
  },
  'GET cut': {
    needs: 'read',
    summary:
      'What `from` would no longer need without its edge to `to`, and the rebuilding that this would have saved.',
    request: inPeriod.extend({ ...paging, from: z.string(), to: z.string() }),
    answer: listOf(z.object({ label: z.string(), changes: z.number(), durationMs: z.number().nullable() })).extend({
      ...evidence.shape,
      ...cost,
      cleanBuildMs: z.number().nullable().describe('The total build time of the listed targets.'),
      stillThrough: z.array(z.string()).describe('Where nothing is freed: another path from `from` to `to`.'),
    }),
  },
  'GET cuts': {
    needs: 'read',
    summary: 'The ten edges whose removal would have saved the most rebuilding.',
    request: inPeriod.extend(paging),
    answer: listOf(z.object({ from: z.string(), to: z.string(), owners: z.array(z.string()), ...cost })).extend({
      ...evidence.shape,
      consideredCount: z
        .number()
        .describe(
          'How many of the most expensive hot spots were counted. ' +
            'If less than `hotspotCount`, savings are lower bounds.',
        ),
      hotspotCount: z.number(),
    }),
  },
} satisfies Record<string, Endpoint>;
