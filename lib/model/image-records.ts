/** An image is a set of installed packages, and the file system that they were assembled into. */
import { z } from 'zod';

const imageEntry = z.object({
  /** From the image's root, with a leading slash. */
  path: z.string(),
  /** `file` also covers devices, pipes and sockets. */
  type: z.enum(['file', 'folder', 'link']),
  sizeBytes: z.number().optional(),
  /** As the link holds it, which may be relative. */
  linksTo: z.string().optional(),
  /** In a container image: an index into `layers`. */
  layer: z.number().int().nonnegative().optional(),
  /** SHA-256, in hex. */
  digest: z.string().optional(),
});
export type ImageEntry = z.infer<typeof imageEntry>;

/** A file of a layer that a later one replaced or deleted. */
const hiddenFile = z.object({
  path: z.string(),
  sizeBytes: z.number(),
  layer: z.number().int().nonnegative(),
  hiddenBy: z.number().int().nonnegative(),
  how: z.enum(['replaced', 'deleted']),
});
export type HiddenFile = z.infer<typeof hiddenFile>;

const imageLayer = z.object({
  label: z.string(),
  /** The instruction that made it. */
  createdBy: z.string().optional(),
  sizeBytes: z.number(),
  fileCount: z.number(),
  /** Digests of its tar, uncompressed and compressed. */
  digests: z.array(z.string()),
});
export type ImageLayer = z.infer<typeof imageLayer>;

const container = z
  .object({
    /** Lowest first. */
    layers: z.array(imageLayer),
    hidden: z.array(hiddenFile),
    tags: z.array(z.string()),
    /** Digests of its configuration and its manifest. */
    digests: z.array(z.string()),
    /** What could not be read, in sentences. */
    notes: z.array(z.string()),
    /** Labels in `requested` that are there only because nothing else needs them. */
    assumed: z.array(z.string()),
  })
  .refine(
    ({ layers, hidden }) => hidden.every(({ layer, hiddenBy }) => Math.max(layer, hiddenBy) < layers.length),
    'a hidden file names no layer',
  );
export type ContainerRecord = z.infer<typeof container>;

/** Each container image is a system of its own, so that two images can have packages with the same name. */
export const CONTAINER_SYSTEM = 'oci:';
export const LAYER_KIND = 'layer';

export const imageRecord = z.object({
  /** The same from one build to the next, so with no time stamp. */
  name: z.string(),
  system: z.string(),
  /** Labels of packages. Undefined if only links are known, and every package that was built has to count. */
  installed: z.array(z.string()).optional(),
  /** Labels of the installed packages that were asked for. Undefined if the inputs do not say. */
  requested: z.array(z.string()).optional(),
  /** The variable that `requested` came from. */
  requestedBy: z.string().optional(),
  /** Labels of packages that were kept out although something recommends them. */
  excluded: z.array(z.string()).optional(),
  /** With a listing, all that is in the image. Without one, only the links that installing is known to make. */
  entries: z.array(imageEntry),
  hasListing: z.boolean(),
  /** As the tool measured it. */
  sizeBytes: z.number().optional(),
  /** A few chosen settings, such as the machine and the distribution. */
  variables: z.record(z.string(), z.string()).optional(),
  /** Labels of installed packages whose files the inputs do not list. */
  withoutFiles: z.array(z.string()).optional(),
  /** Labels of installed packages of which the inputs do not give all dependencies. */
  withoutDependencies: z.array(z.string()).optional(),
  container: container.optional(),
});
export type ImageRecord = z.infer<typeof imageRecord>;
