import { z } from 'zod';
import { commitId, commitRecord, MAX_SENT_COMMITS } from '@/lib/model/commit-records';
import { repositoryHost } from '@/lib/model/project-settings';
import { BODY_FIELDS } from './body-fields';
import { inProject, time, type Endpoint } from './common';

export const commit = z.object({
  id: z.string(),
  author: z.string().nullable(),
  subject: z.string().nullable(),
  time: time.nullable(),
});
export type Commit = z.infer<typeof commit>;

export const commitRange = z.object({
  total: z.number(),
  items: z.array(commit).describe('The newest.'),
  complete: z.boolean().describe('False where the known history has gaps, so that commits may be missing.'),
});
export type CommitRange = z.infer<typeof commitRange>;

const settings = z.object({
  defaultBranch: z.string().nullable().describe('With none, the first of main, master and trunk that has a snapshot.'),
  repositoryUrl: z.string().nullable(),
  repositoryHost: repositoryHost
    .nullable()
    .describe('Null if it cannot be detected from the URL. Nothing is linked then.'),
  set: z.array(z.string()).describe('The fields that an admin has set. The others were detected from imports.'),
});
export type Settings = z.infer<typeof settings>;

export const repositoryEndpoints = {
  'GET settings': {
    needs: 'read',
    summary: "The project's default branch, and where its repository is hosted.",
    request: inProject,
    answer: settings,
  },
  'POST settings': {
    needs: 'admin',
    summary: 'Sets the given fields. An empty field is detected from imports again.',
    request: inProject.extend({
      defaultBranch: z.string().max(255).optional(),
      repositoryUrl: z.string().max(2000).optional(),
      repositoryHost: z.enum([...repositoryHost.options, '']).optional(),
    }),
    body: BODY_FIELDS['POST settings'],
    answer: settings,
  },
  'POST commits/missing': {
    needs: 'upload',
    summary: 'Which of these commits the project lacks, or has without their paths.',
    request: inProject.extend({ ids: z.array(commitId).max(MAX_SENT_COMMITS) }),
    body: BODY_FIELDS['POST commits/missing'],
    answer: z.object({ ids: z.array(z.string()) }),
  },
  'POST commits': {
    needs: 'upload',
    summary: "Adds commits to the project's history. Data already stored for a commit is kept.",
    request: inProject.extend({ commits: z.array(commitRecord).max(MAX_SENT_COMMITS) }),
    body: BODY_FIELDS['POST commits'],
    answer: z.object({ count: z.number() }),
  },
} satisfies Record<string, Endpoint>;
