import { z } from 'zod';
import { behind, inSnapshot, listOf, paging, type Endpoint } from './common';
import { snapshot } from './projects';

const text = z.string().nullable();
const size = z.number().nullable();

export const inImage = inSnapshot.extend({
  image: z.string().optional().describe('Default: the one with most packages.'),
});

export const chain = z.array(
  z.object({ label: z.string(), edge: text.describe('The type of the edge that leads to it.'), behind }),
);
export type Chain = z.infer<typeof chain>;

const installedPackage = z.object({
  label: z.string(),
  publishedAs: text,
  recipe: text,
  layer: text,
  version: text,
  licence: text,
  sizeBytes: size,
  fileCount: z.number(),
  requested: z.boolean(),
});
export type InstalledPackage = z.infer<typeof installedPackage>;

export const maker = z.object({
  label: z.string(),
  of: z.enum(['file', 'layer', 'image']).describe("What the target's output is."),
  by: z.enum(['digest', 'name']).describe('The evidence for the match. A name is weaker evidence.'),
  output: z.string(),
  build: text,
  owners: z.array(z.string()),
});
export type Maker = z.infer<typeof maker>;

export const hiddenCopy = z.object({
  path: z.string(),
  layer: z.string(),
  sizeBytes: z.number(),
  hiddenBy: z.string(),
  how: z.enum(['replaced', 'deleted']),
});
export type HiddenCopy = z.infer<typeof hiddenCopy>;

const imageChange = z.object({
  change: z.enum(['added', 'removed', 'changed']),
  name: z.string().describe("A package's or a layer's label, or a path."),
  before: text.describe("A package's version, a layer's instruction, or where a link led."),
  after: text,
  sizeBefore: size,
  sizeAfter: size,
  pulledIn: z
    .object({ from: text, to: z.string(), edge: text })
    .nullable()
    .describe('For a new package: the new edge that brought it, or with no `from` the new request.'),
});
export type ImageChange = z.infer<typeof imageChange>;

const counts = z.object({ added: z.number(), removed: z.number(), changed: z.number() });
const side = z.object({ snapshot, image: z.string(), sizeBytes: size });

export const imageEndpoints = {
  'GET images': {
    needs: 'read',
    summary: 'The images of a snapshot, the default one first.',
    request: inSnapshot.extend(paging),
    answer: listOf(
      z.object({
        name: z.string(),
        packageCount: z.number(),
        sizeBytes: size,
        requested: z.array(z.string()),
        requestedBy: text.describe(
          'Null where the inputs do not say. ' +
            'The fallback is the packages that nothing needs, if all dependencies are known.',
        ),
        unreached: z.array(z.string()).describe('Installed, but no chain from a request leads there.'),
        entries: z
          .object({ produced: z.number(), link: z.number(), unattributed: z.number(), unknown: z.number() })
          .nullable(),
        variables: z.record(z.string(), z.string()),
        layerCount: z.number().nullable().describe('Null unless it is a container image.'),
        wastedBytes: size.describe('Of the files that a later layer replaced or deleted.'),
        notes: z.array(z.string()).describe('What could not be read.'),
      }),
    ),
  },
  'GET image/layers': {
    needs: 'read',
    summary: "A container image's layers, lowest first, and the targets that built it.",
    request: inImage.extend(paging),
    answer: listOf(
      z.object({
        label: z.string(),
        createdBy: text,
        sizeBytes: z.number(),
        fileCount: z.number(),
        wastedBytes: z.number(),
        madeBy: z.array(maker),
      }),
    ).extend({ madeBy: z.array(maker) }),
  },
  'GET image/waste': {
    needs: 'read',
    summary: 'The files that a later layer replaced or deleted, largest first.',
    request: inImage.extend(paging),
    answer: listOf(hiddenCopy),
  },
  'GET installed': {
    needs: 'read',
    summary: 'The packages in an image, largest first.',
    request: inImage.extend({ ...paging, q: z.string().optional(), licence: z.string().optional() }),
    answer: listOf(installedPackage),
  },
  'GET installed/recipes': {
    needs: 'read',
    summary: 'The recipes that have a package in an image, largest first.',
    request: inImage.extend(paging),
    answer: listOf(
      z.object({ label: z.string(), layer: text, version: text, packages: z.array(z.string()), sizeBytes: size }),
    ).extend({ packagesWithoutRecipe: z.number().describe('Installed packages whose recipe the inputs do not name.') }),
  },
  'GET licences': {
    needs: 'read',
    summary: "The licences that an image's packages name, most common first.",
    request: inImage.extend(paging),
    answer: listOf(
      z.object({ licence: z.string(), packageCount: z.number(), sizeBytes: z.number(), recipes: z.array(z.string()) }),
    ),
  },
  'GET why-installed': {
    needs: 'read',
    summary:
      'A shortest chain from a requested package, over installed ones. For a recipe, that of its nearest package.',
    request: inImage.extend({ of: z.string() }),
    answer: z.object({
      label: z.string(),
      image: z.string(),
      installed: z.boolean(),
      path: chain.nullable(),
      onlyRecommended: z.boolean().describe('No chain of only `depends` edges leads to it.'),
      reason: z.string().describe('The answer in a sentence.'),
      wantedBy: z
        .array(z.object({ label: z.string(), edge: z.string() }))
        .describe('Installed packages with an edge to it.'),
      leavesWith: z
        .object({ packages: z.array(z.string()), sizeBytes: z.number() })
        .nullable()
        .describe('Null where it is not installed, or the dependencies are not known.'),
    }),
  },
  'GET why-built': {
    needs: 'read',
    summary: 'A chain to a recipe from one with an installed package, else from what the build was asked for.',
    request: inImage.extend({ of: z.string() }),
    answer: z.object({ path: chain, package: text.describe("The installed package of the chain's first recipe.") }),
  },
  'GET image/changes': {
    needs: 'read',
    summary: 'The packages, paths or layers that differ between two images.',
    request: inImage.extend({
      ...paging,
      base: z.string().optional().describe('Default: this snapshot if `baseImage` is given, else the one before.'),
      baseImage: z.string().optional().describe('Default: the one of the same name.'),
      section: z.enum(['packages', 'paths', 'layers']).default('packages'),
    }),
    answer: listOf(imageChange).extend({ base: side, head: side, packages: counts, paths: counts, layers: counts }),
  },
} satisfies Record<string, Endpoint>;
