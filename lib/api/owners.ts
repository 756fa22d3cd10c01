import { z } from 'zod';
import { ruleSeverity } from '@/lib/model/architecture-rules';
import { flag, inSnapshot, listOf, paging, tally, type Endpoint } from './common';
import { snapshot } from './projects';
import { ownerRule, targetSummary } from './targets';

const text = z.string().nullable();
const paged = inSnapshot.extend(paging);
const ownedFolder = z.object({
  path: z.string(),
  targetCount: z.number(),
  unowned: z.number(),
  owner: text.describe('The owner of most of its targets.'),
});
export type OwnedFolder = z.infer<typeof ownedFolder>;

const violation = z.object({
  rule: z.string(),
  severity: ruleSeverity,
  label: z.string().describe("A target's label, a path, or a library's name, as `subject` says."),
  subject: z.enum(['target', 'file', 'library']),
  message: z.string(),
  owners: z.array(z.string()),
  path: z.array(z.string()).describe('The edge or the path that causes it.'),
  cut: z.array(z.object({ from: z.string(), to: z.string() })).describe('For a cycle: the edges to cut.'),
  isNew: z.boolean().nullable().describe('Null where there is no snapshot to compare with.'),
  advisory: z.string().nullable().describe('For a flaw in a library: its id.'),
});
export type Violation = z.infer<typeof violation>;

const sinceBase = inSnapshot.extend({
  base: z
    .string()
    .optional()
    .describe('What counts as known; for a branch, its merge base with the snapshot. Default: the snapshot before.'),
});

export const ownerEndpoints = {
  'GET teams': {
    needs: 'read',
    summary: 'Owners, with how many targets they have and how many edges cross their borders.',
    request: paged,
    answer: listOf(z.object({ owner: z.string(), targetCount: z.number(), edgesIn: z.number(), edgesOut: z.number() })),
  },
  'GET teams/dependencies': {
    needs: 'read',
    summary: "How many edges lead from one owner's targets to another's, heaviest first.",
    request: paged.extend({ from: z.string().optional(), to: z.string().optional() }),
    answer: listOf(z.object({ from: z.string(), to: z.string(), edgeCount: z.number() })),
  },
  'GET teams/edges': {
    needs: 'read',
    summary: "The edges from one owner's targets to another's.",
    request: paged.extend({ from: z.string(), to: z.string() }),
    answer: listOf(z.object({ from: z.string(), to: z.string(), type: z.string(), via: text })),
  },
  'GET teams/failing': {
    needs: 'read',
    summary: "An owner's targets that failed, or were blocked, in the latest build that tried them.",
    request: paged.extend({ owner: z.string() }),
    answer: listOf(targetSummary.extend({ outcome: z.enum(['failure', 'blocked']), build: z.string() })),
  },
  'GET teams/tree': {
    needs: 'read',
    summary: 'The folders in a folder, with who owns their targets.',
    request: paged.extend({ folder: z.string().default('') }),
    answer: listOf(ownedFolder.extend({ largest: z.array(ownedFolder) })).extend({ folder: ownedFolder }),
  },
  'GET teams/rules': {
    needs: 'read',
    summary:
      "The ownership rules, each with how many of the snapshot's paths it matches and decides. " +
      'Rules with no effect come first.',
    request: paged,
    answer: listOf(ownerRule.extend({ fitted: z.number(), decided: z.number() })).extend({
      idleCount: z.number(),
      knowsAllFiles: z
        .boolean()
        .describe('False without a list of tracked files: a rule may then be for files that no target has.'),
    }),
  },
  'GET visibility': {
    needs: 'read',
    summary: 'Who may use a target, and who does use it.',
    request: inSnapshot.extend({ label: z.string() }),
    answer: z.object({
      grants: z
        .array(z.object({ grant: z.string(), userCount: z.number() }))
        .nullable()
        .describe('Null where the export does not say.'),
      users: tally.describe('By package.'),
      publicButLocal: z.boolean(),
    }),
  },
  'GET rules': {
    needs: 'read',
    summary: 'The architecture rules and the built-in ones, with how often each is broken.',
    request: sinceBase.extend(paging),
    answer: listOf(
      z.object({
        name: z.string(),
        description: z.string(),
        severity: z.enum([...ruleSeverity.options, 'off']),
        builtIn: z.boolean(),
        idle: text.describe('Why it checks nothing.'),
        count: z.number(),
        newCount: z.number(),
        warnings: z
          .array(z.string())
          .describe('The edge types, kinds, tags and owners that it names and the graph lacks.'),
      }),
    ).extend({ base: snapshot.nullable(), owners: tally.describe('Violations by owner.') }),
  },
  'GET violations': {
    needs: 'read',
    summary: 'Violations: new ones first, then errors before warnings.',
    request: sinceBase.extend({
      ...paging,
      rule: z.string().optional(),
      severity: ruleSeverity.optional(),
      owner: z.string().optional(),
      new: flag.optional(),
    }),
    answer: listOf(violation).extend({
      snapshot,
      base: snapshot.nullable(),
      warnings: z
        .array(z.string())
        .describe('Rules that name what the graph lacks, and so may check less than they seem to.'),
    }),
  },
  'GET /rules.schema.json': {
    needs: 'nothing',
    summary: 'The JSON Schema of the rules file.',
    request: z.object({}),
    answer: z.record(z.string(), z.unknown()),
  },
} satisfies Record<string, Endpoint>;
