import { z } from 'zod';
import { scanFinding } from '@/lib/model/scan-report';
import { behind, commaList, flag, inSnapshot, listOf, many, paging, tally, wholeNumber, type Endpoint } from './common';
import { UNOWNED } from './names';
import { snapshot } from './projects';

const cycles = z.object({
  count: z.number(),
  targetCount: z.number(),
  largest: z.array(z.object({ size: z.number(), labels: z.array(z.string()) })),
});

export const targetFilters = z.object({
  q: z.string().optional().describe('Words that the label contains, or a glob.'),
  kind: many.optional(),
  tag: many.optional(),
  owner: many.optional().describe(`\`${UNOWNED}\` selects targets with no owner.`),
  folder: z.string().optional().describe('Includes its subfolders.'),
  system: z.string().optional(),
  level: z.string().optional().describe('For Yocto: recipe, task or package.'),
  external: flag.optional(),
  test: flag.optional(),
  installed: flag.optional().describe('Whether it is a package in the image.'),
  image: z.string().optional(),
});
export type TargetFilters = z.infer<typeof targetFilters>;

export const edgeFilter = { edge: commaList.optional().describe('Follow only edges of these types.') };

export const targetSummary = z.object({
  label: z.string(),
  kind: z.string(),
  system: z.string(),
  folder: z.string(),
  version: z.string().nullable(),
  external: z.boolean(),
  test: z.boolean(),
  tags: z.array(z.string()),
  owners: z.array(z.string()),
});
export type TargetSummary = z.infer<typeof targetSummary>;

export const ownerRule = z.object({
  file: z.string(),
  line: z.number().nullable().describe('Null where the target itself names its owner.'),
  pattern: z.string(),
  section: z.string().nullable(),
  owners: z.array(z.string()),
});
export type OwnerRule = z.infer<typeof ownerRule>;

export const reach = z.object({ direct: z.number(), transitive: z.number() });

const subjectType = z.enum(['target', 'library', 'pattern', 'source', 'output']);
export type SubjectType = z.infer<typeof subjectType>;

const subject = {
  of: z
    .string()
    .optional()
    .describe("A label; else a library's name, a pattern such as `//core/...`, or the path of a file."),
  library: z.string().optional().describe('Instead of `of`: every version and variant of a library.'),
};
const reachRequest = inSnapshot.extend({
  ...subject,
  ...targetFilters.shape,
  ...edgeFilter,
  depth: wholeNumber.optional(),
});
const breakdownBy = z.enum(['folder', 'owner', 'kind']);
const reachList = {
  request: reachRequest.extend({
    ...paging,
    by: breakdownBy.default('folder'),
    group: z.string().optional().describe('With `by`: only this row of the breakdown.'),
  }),
  answer: listOf(
    targetSummary.extend({
      distance: z.number(),
      through: z.string().describe('The target one step nearer, on a shortest path.'),
      edge: z.string().describe('The type of the edge to that target.'),
    }),
  ).extend({
    subject: z
      .object({ type: subjectType, targetCount: z.number() })
      .describe(
        'How the name was interpreted. A file means the targets that list it or make it; ' +
          'those that list a source are its direct dependents.',
      ),
  }),
};

export const library = z.object({
  name: z.string(),
  versions: z.array(z.string()),
  origins: z.array(z.string()),
  targetCount: z.number(),
  directDependents: z.number(),
  ecosystem: z.string().describe('Its package URL type, such as `npm` or `pypi`; `generic` where it has none.'),
  id: z
    .string()
    .describe('A unique identifier: its name, or `pkg:ECOSYSTEM/NAME` where another library has that name.'),
  superseded: z.array(z.string()).describe('The versions that are requested but that no build uses.'),
  direct: z.boolean().nullable().describe('Whether a first-party target names it. Null where the export does not say.'),
});

export const searchItem = z.object({ id: z.string(), title: z.string(), detail: z.string() });
export const searchGroup = z.object({
  type: z.enum(['library', 'target', 'file', 'owner', 'build', 'advisory']),
  total: z.number(),
  items: z.array(searchItem),
});

const reachLabels = {
  request: reachRequest,
  answer: reachList.answer.pick({ subject: true }).extend({ labels: z.array(z.string()).describe('Nearest first.') }),
};

export const targetEndpoints = {
  'GET overview': {
    needs: 'read',
    summary: 'The counts and the highlights of a snapshot.',
    request: inSnapshot,
    answer: z.object({
      snapshot,
      previous: snapshot.nullable(),
      systems: z.array(z.string()),
      fileCount: z.number(),
      mostDependedOn: z.array(targetSummary.extend({ dependents: reach })),
      libraries: z.object({ count: z.number(), inSeveralVersions: z.number(), top: z.array(library) }),
      cycles,
      ownCycles: cycles.describe('Cycles among first-party targets that need no test-only or optional edge.'),
      ownership: z.object({ ownable: z.number(), unowned: z.number(), ownerCount: z.number() }).nullable(),
      scanFindings: z.array(scanFinding).describe('What the scan read and skipped, if there was a scan.'),
    }),
  },
  'GET facets': {
    needs: 'read',
    summary: 'The values that the filters can take, most common first.',
    request: inSnapshot,
    answer: z.object({
      snapshot,
      kinds: tally,
      tags: tally,
      owners: tally,
      edgeTypes: tally,
      levels: tally,
      defaultLevel: z.string().nullable(),
      hasExternal: z.boolean(),
      hasGenerators: z.boolean(),
      hasLayers: z.boolean(),
      hasImage: z.boolean(),
    }),
  },
  'GET targets': {
    needs: 'read',
    summary: 'Targets, by label.',
    request: inSnapshot.extend({ ...targetFilters.shape, ...paging, parent: z.string().optional() }),
    answer: listOf(targetSummary),
  },
  'GET target': {
    needs: 'read',
    summary: 'One target.',
    request: inSnapshot.extend({ label: z.string() }),
    answer: targetSummary.extend({
      parent: z.string().nullable(),
      library: z.string().nullable(),
      origin: z.string().nullable(),
      definedIn: z.string().nullable(),
      aliases: z.array(z.string()),
      attributes: z.record(z.string(), z.unknown()),
      ownerRules: z.array(ownerRule),
      dependents: reach,
      dependencies: reach,
      childCount: z.number(),
      sourceCount: z.number(),
      outputCount: z.number(),
    }),
  },
  'GET deps': {
    needs: 'read',
    summary: 'What a target needs, nearest first.',
    ...reachList,
  },
  'GET rdeps': {
    needs: 'read',
    summary: 'What needs a target, nearest first.',
    ...reachList,
  },
  'GET deps/labels': {
    needs: 'read',
    summary: 'The labels of all dependencies of a target, in one response.',
    ...reachLabels,
  },
  'GET rdeps/labels': {
    needs: 'read',
    summary: 'The labels of all dependents of a target, in one response.',
    ...reachLabels,
  },
  'GET breakdown': {
    needs: 'read',
    summary: 'Dependents or dependencies, counted by folder, owner or kind.',
    request: reachRequest.extend({
      ...paging,
      direction: z.enum(['deps', 'rdeps']),
      by: breakdownBy.default('folder'),
    }),
    answer: listOf(reach.extend({ group: z.string() })),
  },
  'GET path': {
    needs: 'read',
    summary:
      'A shortest path, both ends included. `edge` is the type of the edge that leads to each target. Each end is named as `of` is in `deps`.',
    request: inSnapshot.extend({ from: z.string(), to: z.string(), ...edgeFilter }),
    answer: z.object({
      path: z
        .array(
          z.object({
            label: z.string(),
            kind: z.string(),
            edge: z.string().nullable(),
            via: z.string().nullable(),
            behind,
          }),
        )
        .nullable(),
    }),
  },
  'GET search': {
    needs: 'read',
    summary: 'The best matches among advisories, libraries, targets, files, owners and builds.',
    request: inSnapshot.extend({ q: z.string(), limit: wholeNumber.min(1).max(100).default(8) }),
    answer: z.object({
      groups: z.array(searchGroup),
    }),
  },
} satisfies Record<string, Endpoint>;
