import { z } from 'zod';
import { BODY_FIELDS } from './body-fields';
import { commaList, flag, inProject, inSnapshot, listOf, paging, tally, type Endpoint } from './common';
import { snapshot } from './projects';
import { commit, commitRange } from './repository';
import { edgeFilter, targetSummary } from './targets';

const changeSection = z.enum(['targets', 'edges', 'libraries', 'files', 'owners']);
export type ChangeSection = z.infer<typeof changeSection>;

const changeKind = z.enum(['added', 'removed', 'changed']);
const fieldChanges = z
  .array(z.object({ field: z.string(), before: z.unknown(), after: z.unknown() }))
  .describe("For a target's lists, `before` has the removed items and `after` the added items.");

export const edits = {
  files: z.array(z.string()).describe("A target's sources that changed, and the changed files that define it."),
  commits: z.array(commit).describe('The newest commits that changed the files.'),
};

export const change = z.object({
  change: changeKind,
  label: z.string().describe("The target, an edge's dependent, the library or the path."),
  to: z.string().nullable().describe("An edge's dependency."),
  kind: z.string().nullable().describe("A target's kind, or an edge's type."),
  fields: fieldChanges,
  files: edits.files.optional(),
  commits: edits.commits.optional(),
});
export type Change = z.infer<typeof change>;

const section = z.object({
  counts: z.record(changeKind, z.number()),
  added: z.array(change),
  removed: z.array(change),
  changed: z.array(change),
});

const compared = inProject.extend({
  base: z.string().optional().describe('Default: the snapshot before `head`.'),
  head: z.string().optional().describe('Default: the newest.'),
  mergeBase: flag
    .optional()
    .describe('Start from the merge base of `head` and `base`, as `git diff base...head` does.'),
});

export const changeEndpoints = {
  'POST affected': {
    needs: 'read',
    summary: 'The targets that a change to some files affects, nearest first.',
    request: inSnapshot.extend({
      ...paging,
      ...edgeFilter,
      paths: z
        .array(z.string())
        .optional()
        .describe('Changed files or folders. Default, with `base`: those that differ between the two snapshots.'),
      base: z
        .string()
        .optional()
        .describe(
          'An id, a commit or a branch. Paths are also looked up at the merge base with it, and targets whose definition changed since are listed.',
        ),
      repositoryPaths: z
        .array(z.string())
        .optional()
        .describe(
          "All paths that git reports as changed, relative to the repository's root " +
            'even if the snapshot covers one folder. They are added to the other paths.',
        ),
      labels: flag.optional().describe('Also give the labels of the whole list.'),
      strict: flag.optional().describe('A path in no target affects everything.'),
      without: commaList.optional().describe('Do not follow edges of these types, such as `dev`.'),
      test: flag.optional().describe('List only tests, or only the rest. The summary still counts all.'),
    }),
    body: BODY_FIELDS['POST affected'],
    answer: listOf(
      targetSummary.extend({
        distance: z.number(),
        via: z
          .array(z.string())
          .describe('The changed path, then the chain up to the target. A long chain is truncated to its end.'),
        reason: z
          .string()
          .nullable()
          .describe("Why the chain's first target is affected, unless it lists the path or is declared in it."),
      }),
    ).extend({
      unmatched: z.array(z.string()).describe('Paths that no target is known to have. What they affect is not known.'),
      labels: z.array(z.string()).optional(),
      affectedCount: z.number(),
      testCount: z.number(),
      owners: tally,
      everything: z
        .array(z.object({ path: z.string(), reason: z.string(), systems: z.array(z.string()) }))
        .describe('Paths that may affect any target. Every first-party target of those systems is listed.'),
      ignored: z.array(z.string()).describe('Paths in no target that the rules file says affect nothing.'),
      notes: z
        .array(z.string())
        .describe('Information missing from the snapshots, which may make the list incomplete.'),
      pathCount: z.number().describe('How many changed paths were looked up.'),
      snapshot,
      base: snapshot.nullable(),
      removedCount: z.number().describe('First-party targets that only the base has. They are not listed.'),
      systemsWithoutTests: z
        .array(z.string())
        .describe(
          'Affected systems that mark no target as a test. With `strict`, `test=true` lists all their affected first-party targets.',
        ),
    }),
  },
  'GET diff': {
    needs: 'read',
    summary: 'What was added, removed and changed between two snapshots. Each list holds up to `limit`.',
    request: compared.extend({ limit: paging.limit }),
    answer: z.object({
      base: snapshot,
      head: snapshot,
      commits: commitRange
        .nullable()
        .describe('The commits in `head` but not in `base`. Null if either has no commit.'),
      editsKnown: z.boolean().describe('False if neither file hashes nor commits show which files were edited.'),
      targets: section,
      edges: section,
      libraries: section,
      files: section,
      owners: section,
    }),
  },
  'GET diff/changes': {
    needs: 'read',
    summary: 'One section of a diff, as a list.',
    request: compared.extend({
      ...paging,
      section: changeSection,
      change: changeKind.optional(),
      q: z.string().optional(),
    }),
    answer: listOf(change),
  },
  'GET target/history': {
    needs: 'read',
    summary: "When a target appeared, changed and was removed on the snapshot's branch, newest first.",
    request: inSnapshot.extend({ ...paging, label: z.string() }),
    answer: listOf(
      z.object({ snapshot, previous: z.string().nullable(), change: changeKind, fields: fieldChanges, ...edits }),
    ).extend({
      snapshotsSearched: z.number(),
      editsKnown: z.boolean().describe('False if some snapshots do not show which files were edited.'),
      reachesStart: z.boolean().describe('False where older snapshots were not searched.'),
    }),
  },
} satisfies Record<string, Endpoint>;
