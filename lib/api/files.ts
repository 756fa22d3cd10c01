import { z } from 'zod';
import { inSnapshot, listOf, paging, type Endpoint } from './common';
import { ownerRule, targetSummary } from './targets';

const producer = z.object({
  path: z.string(),
  label: z.string().describe('For Yocto, the recipe.'),
  package: z.string().nullable(),
  kind: z.string(),
  version: z.string().nullable(),
  definedIn: z.string().nullable(),
  sizeBytes: z.number().nullable(),
});
export type Producer = z.infer<typeof producer>;

const how = z.enum(['produced', 'link', 'source', 'unattributed', 'absent']);

export const fileEndpoints = {
  'GET files': {
    summary: 'Files that targets consume or produce: best match first, or by path.',
    request: inSnapshot.extend({
      ...paging,
      q: z.string().optional().describe('Words that the path holds, or a glob.'),
      label: z.string().optional().describe("Only this target's."),
      role: z.enum(['source', 'output']).optional(),
    }),
    answer: listOf(
      z.object({ path: z.string(), how, producers: z.array(z.string()), sizeBytes: z.number().nullable() }),
    ),
  },
  'GET file': {
    summary: 'One path, explained. An unknown path is `absent`, with near ones.',
    request: inSnapshot.extend({ path: z.string() }),
    answer: z.object({
      path: z.string(),
      how,
      resolvesTo: z.string(),
      producers: z.array(producer),
      consumerCount: z.number(),
      owners: z.array(z.string()),
      rules: z.array(ownerRule),
      near: z.array(z.string()),
    }),
  },
  'GET producers': {
    summary: 'The targets that made a file: an exact path first, else a glob in which `*` crosses slashes.',
    request: inSnapshot.extend({ ...paging, path: z.string() }),
    answer: listOf(producer),
  },
  'GET consumers': {
    summary: 'The targets that list a file as a source.',
    request: inSnapshot.extend({ ...paging, path: z.string() }),
    answer: listOf(targetSummary),
  },
  'GET owners': {
    summary: 'The owners of any path, or of a target, with the rules that decided.',
    request: inSnapshot.extend({ path: z.string().optional(), label: z.string().optional() }),
    answer: z.object({ owners: z.array(z.string()), rules: z.array(ownerRule) }),
  },
} satisfies Record<string, Endpoint>;
