import { z } from 'zod';
import { inSnapshot, listOf, paging, time, type Endpoint } from './common';
import { hiddenCopy, inImage, maker } from './images';
import { ownerRule, targetSummary } from './targets';

const text = z.string().nullable();

const producer = z.object({
  path: z.string(),
  label: z.string().describe('For Yocto, the recipe. In a container image, the layer.'),
  package: text,
  kind: z.string(),
  version: text,
  origin: text.describe('For Yocto, the layer.'),
  definedIn: text,
  sizeBytes: z.number().nullable(),
  installed: z.boolean().nullable().describe('Null where there is no image.'),
});
export type Producer = z.infer<typeof producer>;

export const how = z.enum(['produced', 'link', 'source', 'unattributed', 'absent', 'unknown']);
export type How = z.infer<typeof how>;

const fileItem = z.object({ path: z.string(), how, producers: z.array(z.string()), sizeBytes: z.number().nullable() });
export type FileItem = z.infer<typeof fileItem>;

const treeItem = z.object({
  path: z.string(),
  isFolder: z.boolean(),
  fileCount: z.number(),
  sizeBytes: z.number().nullable(),
  how: how.nullable(),
  producer: text,
  group: text.describe('The layer, recipe or package that has more than half of it.'),
});
export type TreeItem = z.infer<typeof treeItem>;

const ofFile = inImage.extend({ path: z.string() });
const related = {
  request: ofFile.extend(paging),
  answer: listOf(z.object({ path: z.string(), label: z.string(), distance: z.number() })),
};

export const fileEndpoints = {
  'GET files': {
    needs: 'read',
    summary: "Files that targets consume or produce, and the image's: best match first, or by path.",
    request: inImage.extend({
      ...paging,
      q: z
        .string()
        .optional()
        .describe('Words that the path contains, or a glob. Also searches what recent builds made.'),
      label: z.string().optional().describe("Only this target's."),
      role: z.enum(['source', 'output']).optional(),
      how: how.optional(),
    }),
    answer: listOf(fileItem),
  },
  'GET files/tree': {
    needs: 'read',
    summary: 'What is directly in a folder of the image, or of the repository: largest first.',
    request: inImage.extend({
      ...paging,
      folder: z.string().default(''),
      by: z.enum(['producer', 'package']).default('producer').describe('What `group` names.'),
    }),
    answer: listOf(
      treeItem.extend({
        largest: z.array(treeItem).describe('For a folder: its largest entries, and those of its large folders.'),
      }),
    ).extend({
      folder: treeItem,
      groups: z.array(z.string()).describe('The largest contributors to this folder of an image.'),
    }),
  },
  'GET file': {
    needs: 'read',
    summary:
      'Explains one path: a path on a device or build machine, or a digest. ' +
      'An unknown path is `absent`, with similar paths.',
    request: ofFile,
    answer: z.object({
      path: z.string(),
      how,
      resolvesTo: z.string(),
      hops: z.array(z.string()).describe('The paths from the one that was found to `resolvesTo`, both included.'),
      producers: z.array(producer.extend({ licence: text })),
      notInstalled: z.array(producer).describe('Packages that ship the path, but are not in the image.'),
      image: z.object({ name: z.string(), hasListing: z.boolean() }).nullable(),
      isFolder: z.boolean(),
      sizeBytes: z.number().nullable(),
      digest: text,
      builds: z.array(z.object({ id: z.string(), listedAt: time })).describe('The latest build that made it.'),
      inRepository: z
        .boolean()
        .describe('The file is tracked. Without a list of tracked files: it is a source that no target makes.'),
      url: text.describe("A link to the file on the repository's host."),
      consumerCount: z.number(),
      owners: z.array(z.string()),
      rules: z.array(ownerRule),
      near: z.array(z.string()),
      container: z
        .object({
          createdBy: text.describe("The instruction of the visible copy's layer."),
          hidden: z.array(hiddenCopy),
          madeBy: z.array(maker),
          notes: z.array(z.string()).describe('The parts of the image that could not be read.'),
        })
        .nullable()
        .describe('For a path in a container image.'),
    }),
  },
  'GET file/sources': {
    needs: 'read',
    summary: 'The source files that went into an output, nearest first.',
    ...related,
  },
  'GET file/outputs': {
    needs: 'read',
    summary: 'The outputs that a file ends up in, nearest first.',
    ...related,
  },
  'GET producers': {
    needs: 'read',
    summary:
      'The targets that made a file, installed ones first: an exact path, else a glob in which `*` crosses slashes.',
    request: ofFile.extend(paging),
    answer: listOf(producer),
  },
  'GET consumers': {
    needs: 'read',
    summary: 'The targets that list a file as a source.',
    request: inSnapshot.extend({ ...paging, path: z.string() }),
    answer: listOf(targetSummary),
  },
  'GET owners': {
    needs: 'read',
    summary: 'The owners of any path, or of a target, with the rules that decided.',
    request: inSnapshot.extend({ path: z.string().optional(), label: z.string().optional() }),
    answer: z.object({ owners: z.array(z.string()), rules: z.array(ownerRule) }),
  },
} satisfies Record<string, Endpoint>;
