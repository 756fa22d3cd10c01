import { z } from 'zod';

/** A commit that changes more is sent without its paths, which then count as not known. */
export const MAX_COMMIT_PATHS = 5000;
/** How many commits one request may hold, and how far back `scan` looks. */
export const MAX_SENT_COMMITS = 1000;

export const commitId = z.string().regex(/^[^\s,\0]{1,255}$/, 'give a commit, without spaces or commas');

export const commitRecord = z.object({
  id: commitId,
  parents: z.array(commitId).max(100),
  time: z.iso.datetime({ offset: true }).optional().describe("The committer's time."),
  author: z.string().optional().describe('A name. E-mail addresses are removed.'),
  subject: z.string().optional(),
  paths: z
    .array(z.string())
    .max(MAX_COMMIT_PATHS)
    .optional()
    .describe(
      "From the repository's root: all that differ from the first parent's, with both names of a renamed file.",
    ),
});
export type CommitRecord = z.infer<typeof commitRecord>;

/** A file of the repository. Its hash is only ever compared with another. */
export interface TrackedFile {
  path: string;
  hash?: string | undefined;
}
