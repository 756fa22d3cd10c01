import { z } from 'zod';
import { normalisePath } from '@/lib/text/paths';

const text = z
  .string()
  .nullish()
  .transform((value) => value ?? undefined);
const path = z.string().transform(normalisePath);

const declaredDependency = z.object({
  name: z.string(),
  source: text,
  req: text,
  kind: text,
  target: text,
  optional: z.boolean().optional(),
  path: path.optional(),
});
export type DeclaredDependency = z.infer<typeof declaredDependency>;

export const metadataPackage = z.object({
  id: z.string(),
  name: z.string().min(1),
  version: z.string(),
  source: text,
  manifest_path: path,
  license: text,
  edition: text,
  dependencies: z.array(declaredDependency).default([]),
  targets: z.array(z.object({ name: z.string(), kind: z.array(z.string()), src_path: path.optional() })).default([]),
});
export type MetadataPackage = z.infer<typeof metadataPackage>;

export const resolvedNodes = z.array(
  z.object({
    id: z.string(),
    features: z.array(z.string()).default([]),
    /** All that Cargo gave before 1.30; kinds came with 1.41. */
    dependencies: z.array(z.string()).default([]),
    deps: z
      .array(z.object({ pkg: z.string(), dep_kinds: z.array(z.object({ kind: text, target: text })).default([]) }))
      .optional(),
  }),
);

export interface Metadata {
  root: string;
  packages: MetadataPackage[];
  members: Set<string>;
  /** Undefined with `--no-deps`. */
  nodes: z.infer<typeof resolvedNodes> | undefined;
}
