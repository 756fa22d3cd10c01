/** The fields of the file API's replies that are read. Compile flags and definitions, which may hold secrets, are not. */
import { z } from 'zod';

const withPath = z.object({ path: z.string() });
const name = z.string().min(1);

export const codemodelReply = z.object({
  paths: z.object({ source: z.string(), build: z.string() }).optional(),
  configurations: z.array(z.object({ targets: z.array(z.object({ id: z.string().optional(), name })).default([]) })),
});

export const targetReply = z.object({
  id: z.string(),
  name,
  type: z.string(),
  imported: z.boolean().optional(),
  paths: z.object({ source: z.string() }),
  artifacts: z.array(withPath).default([]),
  sources: z.array(withPath.extend({ isGenerated: z.boolean().optional() })).default([]),
  dependencies: z.array(z.object({ id: z.string() })).default([]),
  compileGroups: z
    .array(
      z.object({
        language: z.string(),
        includes: z.array(withPath).default([]),
        precompileHeaders: z.array(z.object({ header: z.string() })).default([]),
      }),
    )
    .default([]),
  backtraceGraph: z.object({ files: z.array(z.string()).default([]) }).default({ files: [] }),
  install: z.object({ prefix: withPath }).optional(),
});
export type TargetReply = z.infer<typeof targetReply>;

export const cmakeFilesReply = z.object({ inputs: z.array(withPath.extend({ isGenerated: z.boolean().optional() })) });

const installer = z.object({
  type: z.string(),
  destination: z.string().optional(),
  targetId: z.string().optional(),
  paths: z.array(z.union([z.string(), z.object({ from: z.string(), to: z.string() })])).default([]),
});
export type Installer = z.infer<typeof installer>;

export const directoryReply = z.object({ installers: z.array(installer) });
