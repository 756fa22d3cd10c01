import { z } from 'zod';
import { repositoryHost } from './project-settings';

export const projectSlug = z
  .string()
  .regex(/^[A-Za-z0-9][\w.-]{0,99}$/, 'use up to 100 letters, digits, dots, dashes and underscores');

const shortText = z.string().min(1).max(255).optional();
const time = z.iso.datetime({ offset: true }).optional();
// A string in a URL; a boolean after the route has parsed it, or when set from code.
const flag = z.union([z.boolean(), z.stringbool()]).optional();

export const importOptions = z.object({
  commit: shortText.describe('Imports of one commit are merged into one snapshot.'),
  branch: shortText,
  startedAt: time.describe('When the run began. Orders snapshots if the commit history cannot.'),
  url: z
    .url({ protocol: /^https?$/ })
    .optional()
    .describe('The CI run.'),
  tag: shortText,
  root: z
    .string()
    .optional()
    .describe('The folder of the checkout on the build machine. It is removed from absolute paths of sources.'),
  format: shortText.describe('Read the files as this format, instead of detecting it.'),
  build: shortText.describe('The id of the build that this profile or execution log belongs to.'),
  liveBuild: shortText.describe('The id of a running build that this import completes. The build need not exist.'),
  part: shortText.describe(
    "A name for this shard of the commit's graph. Shards are merged; a shard with the same name is replaced.",
  ),
  carryOver: flag.describe('`false` carries nothing over from the previous snapshot, such as owners and rules.'),
  parents: z.string().max(10_000).optional().describe("The commit's parents, with commas between them."),
  commitTime: time.describe("The committer's time."),
  previousCommit: shortText.describe('The branch tip before this push. Distinguishes a reset from a late import.'),
  pullRequest: shortText.describe('The pull request number. Stored as the branch `pr/NUMBER`; `branch` is its source.'),
  uncommitted: flag.describe('The checkout differs from the commit. It is stored as the branch `local/BRANCH`.'),
  untracked: flag.describe(
    'The checkout has untracked files. It counts as `uncommitted` if it would change a snapshot.',
  ),
  folder: z.string().max(1000).optional().describe("The folder of the repository that the exports' paths start from."),
  defaultBranch: shortText.describe("The repository's default branch."),
  repositoryUrl: z.string().max(2000).optional().describe("The git remote's address. Credentials in it are dropped."),
  repositoryHost: repositoryHost.optional().describe('The kind of host, if the address does not show it.'),
});
export type ImportOptions = z.infer<typeof importOptions>;
