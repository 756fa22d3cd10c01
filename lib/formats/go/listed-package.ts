import { z } from 'zod';

const text = z.string().optional();
const texts = z.array(z.string().min(1)).default([]);

export const SOURCE_FIELDS = [
  'GoFiles',
  'CgoFiles',
  'IgnoredGoFiles',
  'IgnoredOtherFiles',
  'CFiles',
  'CXXFiles',
  'MFiles',
  'HFiles',
  'FFiles',
  'SFiles',
  'SwigFiles',
  'SwigCXXFiles',
  'SysoFiles',
  'EmbedFiles',
  'TestGoFiles',
  'TestEmbedFiles',
  'XTestGoFiles',
  'XTestEmbedFiles',
] as const;

export const listedPackage = z.object({
  ImportPath: z.string().min(1),
  Name: text,
  Dir: text,
  ForTest: text,
  DefaultGODEBUG: text,
  Standard: z.boolean().optional(),
  DepOnly: z.boolean().optional(),
  Imports: texts,
  Module: z
    .object({
      Path: z.string(),
      Version: text,
      Main: z.boolean().optional(),
      Dir: text,
      GoVersion: text,
      Replace: z.object({ Path: z.string(), Version: text }).optional(),
    })
    .optional(),
  Error: z.object({ Err: z.string() }).optional(),
  ...(Object.fromEntries(SOURCE_FIELDS.map((field) => [field, texts])) as Record<
    (typeof SOURCE_FIELDS)[number],
    typeof texts
  >),
});
export type ListedPackage = z.infer<typeof listedPackage>;
export type ListedModule = NonNullable<ListedPackage['Module']>;

/** The package is read from a folder, and not from the module cache, which may lie inside the checkout too. */
export function isInPlace(module: ListedModule | undefined): boolean {
  return module?.Main ?? (module?.Replace !== undefined && !module.Replace.Version);
}

/** Drops the `[p.test]` that marks a copy of a package compiled for one binary. */
export function withoutVariant(importPath: string): string {
  return importPath.replace(/(?<=.) \[.*/, '');
}

/** The package that a variant or its external tests (`p_test [p.test]`) stand for. */
export function packageOf(importPath: string): string {
  const path = withoutVariant(importPath);
  const tested = /^ \[(.+)\.test\]$/.exec(importPath.slice(path.length))?.[1];
  return tested !== undefined && path === `${tested}_test` ? tested : path;
}

export function originOfModule(module: ListedPackage['Module']): string | undefined {
  if (!module?.Replace) return undefined;
  const { Path, Version } = module.Replace;
  return `replaced by ${Version ? `${Path}@${Version}` : `path ${Path}`}`;
}
