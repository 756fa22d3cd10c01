/**
 * What formats say about a graph. Records of one target are merged: lists are combined, and otherwise the first value
 * wins.
 */
import { z } from 'zod';

export const targetRecord = z.object({
  label: z.string().min(1),
  kind: z.string().optional(),
  /** From the repository root, with no slash at either end. */
  folder: z.string().optional(),
  version: z.string().optional(),
  tags: z.array(z.string()).optional(),
  /** The generator of a generated target, the recipe of a task or package. */
  parent: z.string().optional(),
  /** Comes from outside the repository. */
  external: z.boolean().optional(),
  /** The library that this target is one version, variant or part of, such as `django`. */
  library: z.string().optional(),
  /** Where a library comes from: a registry, a repository, a layer, a lockfile. */
  origin: z.string().optional(),
  /** Other names that people know it by. */
  aliases: z.array(z.string()).optional(),
  /** The file that declares it, from the repository root. */
  definedIn: z.string().optional(),
  /** Set where one system has several graphs that share no edge, such as recipes, tasks and packages. */
  level: z.string().optional(),
  /** Owners that the target declares. An attribute called `owners`, `owner` or `maintainer` counts too. */
  owners: z.array(z.string()).optional(),
  test: z.boolean().optional(),
  /** Represents its children and only lists them, so a change to one child does not affect the others. */
  generator: z.boolean().optional(),
  /** The tool's own fields. Nothing that differs between machines belongs here: it would show as a change. */
  attributes: z.record(z.string(), z.unknown()).optional(),
});
export type TargetRecord = z.infer<typeof targetRecord>;

export const edgeRecord = z.object({
  /** The dependent. */
  from: z.string().min(1),
  /** The dependency. One that no target record declares is kept, as a target of unknown kind. */
  to: z.string().min(1),
  /** `build`, `runtime`, `dev`, `optional`, `recommends`, `order`, or the tool's own word. */
  type: z.string(),
  /** What made the edge: an attribute, a provided name, inference. */
  via: z.string().optional(),
});
export type EdgeRecord = z.infer<typeof edgeRecord>;
export type EdgeKindRecord = Pick<EdgeRecord, 'type' | 'via'>;

export const fileRecord = z.object({
  label: z.string().min(1),
  role: z.enum(['source', 'output']),
  path: z.string().min(1),
  sizeBytes: z.number().int().nonnegative().optional(),
  linksTo: z.string().optional(),
  /** In lower-case hex, with no name of an algorithm. */
  digest: z.string().optional(),
});
export type FileRecord = z.infer<typeof fileRecord>;

export const UNKNOWN_KIND = 'unknown';
/** A file that a target of this kind ships counts as made by the target's parent. */
export const PACKAGE_KIND = 'package';
/** The type of an edge that may be for development only, or not: the export does not say. */
export const UNTYPED_EDGE = 'depends';
/** The `via` of an edge from a flat list, which does not tell direct dependencies from the others. */
export const NOT_KNOWN_DIRECT = 'listed, perhaps indirect';
/** The tag of a version that something asks for, and that a higher one replaces in the build. */
export const SUPERSEDED = 'superseded';
