/** The file `buildatlas.rules.json` or `.yaml`. Its JSON Schema is made from this; docs/rules.md explains it. */
import { z } from 'zod';

const oneOrMore = z.union([z.string(), z.array(z.string()).min(1)]);

const conditions = z.strictObject({
  label: oneOrMore.optional().describe('Globs, in which * crosses slashes.'),
  folder: oneOrMore
    .optional()
    .describe('Globs, in which * stays in one folder and ** crosses folders. Everything below a match counts.'),
  kind: oneOrMore.optional().describe('Globs.'),
  tag: oneOrMore.optional().describe('Globs.'),
  owner: oneOrMore.optional().describe('Globs.'),
  external: z.boolean().optional(),
  test: z.boolean().optional(),
});
const oneSelector = conditions.extend({ not: conditions.optional() });
const selector = z
  .union([oneSelector, z.array(oneSelector)])
  .describe('A target must meet every condition that is given. In a list of selectors, one match is enough.');
export type Selector = z.infer<typeof selector>;
export type Conditions = z.infer<typeof conditions>;

export const ruleSeverity = z.enum(['error', 'warning']);

const common = z.strictObject({
  name: z.string().min(1),
  description: z.string().optional(),
  severity: ruleSeverity.default('error'),
});

const dependencyRule = common.extend({
  type: z.enum(['forbid-dependency', 'allow-only-dependency']),
  from: selector,
  to: selector,
  transitive: z.boolean().default(false),
  unit: z
    .string()
    .optional()
    .describe('A folder glob, such as apps/*. Within one match of it, anything may depend on anything.'),
  edge: oneOrMore.optional().describe('Only edges of these types.'),
  via: oneOrMore
    .optional()
    .describe('Only edges with this evidence, such as "declared" for Pants or "data" for Bazel.'),
});
export type DependencyRule = z.infer<typeof dependencyRule>;

const attributeRule = common.extend({
  type: z.enum(['forbid-attribute', 'require-attribute']),
  targets: selector.default({}),
  attribute: z
    .string()
    .min(1)
    .describe("One of the tool's own attributes, or tags, version or kind. Use a dot for a nested field."),
  values: z
    .array(z.union([z.string(), z.number(), z.boolean()]))
    .min(1)
    .optional()
    .describe('Strings are globs. Without this, any value counts except false and an empty value.'),
  moreThan: z
    .number()
    .int()
    .nonnegative()
    .default(0)
    .describe("How many of a list's members may match before it counts."),
});
export type AttributeRule = z.infer<typeof attributeRule>;

export const builtInName = z.enum([
  'cycle',
  'unowned-target',
  'file-in-no-target',
  'empty-source-glob',
  'unused-library',
  'several-versions',
  'edge-across-resolves',
  'tool-dependency-rule',
  'public-but-local',
  'vulnerable-library',
]);
export type BuiltInName = z.infer<typeof builtInName>;
/** Stored rules files may have a custom rule with the same name as a built-in rule that was added later. */
const reservedName = builtInName.exclude(['vulnerable-library']);

const builtInSetting = z.strictObject({
  severity: z.enum([...ruleSeverity.options, 'off']).optional(),
  ignore: oneOrMore.optional().describe('Globs of the labels, paths, library names or advisory ids to leave out.'),
});

const impactSettings = z.strictObject({
  global: oneOrMore
    .optional()
    .describe('Files that may affect any target. Globs, in which * stays in one folder and ** crosses folders.'),
  ignore: oneOrMore
    .optional()
    .describe('Files that affect nothing unless a target has them, such as **/*.md. Globs, as for "global".'),
});

export const rulesFile = z.strictObject({
  $schema: z.string().optional(),
  rules: z
    .array(z.discriminatedUnion('type', [dependencyRule, attributeRule]))
    .default([])
    .superRefine((rules, context) => {
      rules.forEach(({ name }, at) => {
        const isTaken = rules.findIndex((rule) => rule.name === name) < at || reservedName.safeParse(name).success;
        if (isTaken)
          context.addIssue({ code: 'custom', path: [at, 'name'], message: `another rule is named "${name}"` });
      });
    }),
  builtIn: z.partialRecord(builtInName, builtInSetting).default({}),
  impact: impactSettings.optional(),
});
export type RulesFile = z.infer<typeof rulesFile>;
