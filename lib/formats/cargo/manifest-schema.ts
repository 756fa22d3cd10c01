/** The parts of a Cargo.toml that a graph needs. */
import { z } from 'zod';

const text = z.string().optional();
/** `{ workspace = true }` inherits the value from the workspace. */
const inheritable = z.union([z.string(), z.object({ workspace: z.boolean() })]).optional();
const detailed = z.object({
  version: text,
  path: text,
  git: text,
  package: text,
  optional: z.boolean().optional(),
  workspace: z.boolean().optional(),
});
const dependencies = z
  .record(
    z.string(),
    z.preprocess((given) => (typeof given === 'string' ? { version: given } : given), detailed),
  )
  .default({});
export const SECTIONS = {
  dependencies: undefined,
  'dev-dependencies': 'dev',
  dev_dependencies: 'dev',
  'build-dependencies': 'build',
  build_dependencies: 'build',
} as const;
export type Section = keyof typeof SECTIONS;
const sections = z.object(
  Object.fromEntries(Object.keys(SECTIONS).map((name) => [name, dependencies])) as Record<Section, typeof dependencies>,
);
const target = z.object({ name: text, path: text, 'proc-macro': z.boolean().optional() });
const targets = z.array(target).default([]);
export const manifestSchema = sections.extend({
  package: z
    .object({
      name: z.string(),
      version: inheritable,
      edition: inheritable,
      license: inheritable,
      build: z.union([z.string(), z.boolean()]).optional(),
      autobins: z.boolean().default(true),
    })
    .optional(),
  workspace: z
    .object({
      members: z.array(z.string()).default([]),
      exclude: z.array(z.string()).default([]),
      package: z.object({ version: text, edition: text, license: text }).optional(),
      dependencies,
    })
    .optional(),
  target: z.record(z.string(), sections).default({}),
  patch: z.record(z.string(), dependencies).default({}),
  lib: target.optional(),
  bin: targets,
  test: targets,
  bench: targets,
  example: targets,
});
export type Sections = z.infer<typeof sections>;
export type Manifest = z.infer<typeof manifestSchema>;
