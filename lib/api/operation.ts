import { z } from 'zod';
import { flag, inProject, wholeNumber, type Endpoint } from './common';

const removed = z.object({
  snapshots: z.number(),
  builds: z.number(),
  imports: z.number(),
  targetRows: z.number().describe('States of targets that no snapshot has any longer.'),
});
export type Removed = z.infer<typeof removed>;

export const operationEndpoints = {
  'POST prune': {
    needs: 'admin',
    summary:
      'Deletes snapshots and builds older than the given number of days, except the newest snapshot of each branch.',
    request: inProject.extend({
      olderThanDays: wholeNumber.max(100_000),
      staleBranches: flag
        .optional()
        .describe("Also delete a branch's newest snapshot if it is that old, except the default branch's."),
      dryRun: flag.optional().describe('Only count what would be deleted.'),
    }),
    answer: removed,
  },
  'DELETE imports/{id}': {
    needs: 'admin',
    summary: 'Deletes an import, with the snapshot and the builds that no other import also provided.',
    request: inProject.extend({ id: z.string() }),
    answer: removed,
  },
  'DELETE /projects/{project}': {
    needs: 'admin',
    summary: 'Deletes a project with all its data. Its tokens stay.',
    request: inProject,
    answer: removed,
  },
  'GET /metrics': {
    needs: 'read',
    summary: "This server's metrics, in Prometheus's text format.",
    request: z.object({}),
    answer: z.string(),
  },
} satisfies Record<string, Endpoint>;
