import { z } from 'zod';

export const repositoryHost = z.enum(['github', 'gitlab', 'bitbucket', 'bitbucket-server']);
export type RepositoryHost = z.infer<typeof repositoryHost>;

/** Stored as JSON, so fields may be added but never changed. */
export const projectSettings = z.object({
  defaultBranch: z.string().optional(),
  /** Its web address, without credentials. */
  repositoryUrl: z.string().optional(),
  repositoryHost: repositoryHost.optional(),
});
export type ProjectSettings = z.infer<typeof projectSettings>;
