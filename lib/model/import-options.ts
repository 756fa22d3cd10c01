import { z } from 'zod';

export const projectSlug = z
  .string()
  .regex(/^[A-Za-z0-9][\w.-]{0,99}$/, 'use up to 100 letters, digits, dots, dashes and underscores');

const shortText = z.string().min(1).max(255).optional();

export const importOptions = z.object({
  commit: shortText.describe('Imports of one commit add up to one snapshot.'),
  branch: shortText,
  startedAt: z.iso
    .datetime({ offset: true })
    .optional()
    .describe("When the run began. It is also a snapshot's place in the history."),
  url: z
    .url({ protocol: /^https?$/ })
    .optional()
    .describe('The CI run.'),
  tag: shortText,
  root: z
    .string()
    .optional()
    .describe('The folder of the checkout on the build machine. It is taken off absolute paths of sources.'),
  format: shortText.describe('Read the files as this format, instead of detecting it.'),
});
export type ImportOptions = z.infer<typeof importOptions>;

/** The first of these that has a snapshot is a project's default branch. */
export const DEFAULT_BRANCHES = ['main', 'master', 'trunk'];
