import { z } from 'zod';
import { advisorySeverity, advisoryStatus } from '@/lib/model/advisory-records';
import { commaList, inProject, inSnapshot, listOf, paging, type Endpoint } from './common';
import { pendingCount } from './libraries';
import { snapshot } from './projects';

const usage = z.enum(['runtime', 'unknown', 'dev']);

/** One advisory on one version of one package. */
const advisory = z.object({
  id: z.string().describe('The best known of its ids.'),
  ids: z.array(z.string()),
  package: z.string().nullable().describe("A target's label. Null where the graph does not have the package."),
  unmatched: z.string().nullable().describe("Where `package` is null: the report's name and version."),
  ecosystem: z.string(),
  library: z.string().nullable().describe('The `id` of its library.'),
  severity: advisorySeverity,
  status: advisoryStatus,
  fixedIn: z.string().nullable().describe('The lowest fix above this version. Null where the reports name none.'),
  range: z.string().nullable().describe('The flawed versions, where the report gives them.'),
  title: z.string().nullable(),
  url: z.string().nullable(),
  reason: z.string().nullable().describe('Why it has this status.'),
  note: z.string().nullable().describe('Why the match is uncertain, or why there is no match.'),
  tools: z.array(z.string()),
  usage: usage
    .nullable()
    .describe(
      '`dev` if only tests and development reach it; `unknown` if the export does not say. Null if nothing does.',
    ),
  ships: z
    .boolean()
    .nullable()
    .describe('Whether an image has the package, or a package of the recipe. Null where that is not known.'),
  through: z.array(z.string()).describe('The direct dependencies that lead to it: those to update.'),
  reachedBy: z
    .array(z.string())
    .describe(
      'The first 100 first-party targets that reach it. This does not show whether they call the affected code.',
    ),
  reachedByCount: z.number(),
  owners: z.array(z.string()).describe('Covers all targets that reach it.'),
});
export type Advisory = z.infer<typeof advisory>;

const coverage = z.object({
  reports: z.array(
    z.object({
      tool: z.string(),
      file: z.string(),
      isScan: z.boolean().describe('False for a report that only gives statuses and searched no database.'),
      from: z.string().nullable().describe('The earlier commit or snapshot that it was imported for, if not this one.'),
    }),
  ),
  isScanned: z.boolean().describe('False where no scan was imported: then an empty list does not mean "no flaws".'),
  unscanned: z.array(z.string()).describe('Ecosystems of the graph that the scans are known not to cover.'),
  unchecked: z.array(z.string()).describe("Packages that a scanner's database does not know."),
});
export type Coverage = z.infer<typeof coverage>;

const filters = {
  q: z.string().optional().describe("A part of an id or of a package's name."),
  status: commaList
    .pipe(z.array(z.enum(['open', ...advisoryStatus.options])))
    .optional()
    .describe('`open` is `affected` and `under_investigation`. Default: all.'),
  severity: commaList.pipe(z.array(advisorySeverity)).optional(),
};
const oneFlaw = inSnapshot.extend({
  ...paging,
  id: z.string().describe('Any of its ids.'),
  package: z.string().optional().describe('Default: all the packages that have it.'),
});

export const advisoryEndpoints = {
  'GET advisories': {
    needs: 'read',
    summary: 'What the imported vulnerability reports say, for each flaw and package version: the most urgent first.',
    request: inSnapshot.extend({
      ...paging,
      ...filters,
      id: z.string().optional().describe('Only the flaw that has this id.'),
      library: z.string().optional(),
      owner: z.string().optional().describe("Only those that this owner's targets reach."),
    }),
    answer: listOf(advisory).extend({
      coverage,
      open: z
        .record(advisorySeverity, z.number())
        .describe('How many are open, ignoring the `status` and `severity` filters.'),
    }),
  },
  'GET advisory/targets': {
    needs: 'read',
    summary:
      'The first-party targets that reach a flawed package, each with its chain. For a recipe: its installed packages.',
    request: oneFlaw,
    answer: listOf(
      z.object({
        label: z.string(),
        usage,
        owners: z.array(z.string()),
        chain: z
          .array(z.string())
          .describe('A shortest chain, from the target or a requested package to the flawed one.'),
      }),
    ),
  },
  'GET advisory/updates': {
    needs: 'read',
    summary: 'The direct dependencies that lead to a flawed package, and where each is declared.',
    request: oneFlaw,
    answer: listOf(
      z.object({
        label: z.string(),
        isFlawed: z.boolean().describe('It is the flawed package itself.'),
        files: z.array(z.string()).describe('Where it is declared, as far as the export says.'),
        owners: z.array(z.string()).describe('Covers the targets that have this dependency.'),
        directDependents: z.number(),
      }),
    ),
  },
  'GET advisories/changes': {
    needs: 'read',
    summary: 'The open flaws that one of two snapshots has, and the other does not.',
    request: inProject.extend({
      ...paging,
      base: z.string().optional().describe('Default: the snapshot before the head.'),
      head: z.string().optional(),
    }),
    answer: listOf(advisory.extend({ change: z.enum(['added', 'removed']) })).extend({
      base: snapshot.nullable(),
      scanned: z
        .enum(['both', 'base', 'head', 'neither'])
        .describe(
          'Which snapshots have a scan. If only the head has one, it is used for both graphs. ' +
            'If the head has none, nothing is listed.',
        ),
    }),
  },
  'GET /advisories': {
    needs: 'sign-in',
    summary: 'Flaws in the default snapshot of each project that the caller may read: the most urgent first.',
    request: z.object({ ...paging, ...filters }),
    answer: listOf(z.object({ project: z.string(), ...advisory.omit({ reachedBy: true }).shape })).extend({
      projectCount: z.number().describe('How many projects were searched.'),
      unscanned: z
        .array(z.string())
        .describe('The projects that have a graph and no scan, so their flaws are not known.'),
      pendingCount,
    }),
  },
} satisfies Record<string, Endpoint>;
