/** Questions about all the projects that the caller may read. */
import { z } from 'zod';
import { buildOutcome } from '@/lib/model/build-records';
import { listOf, paging, time, wholeNumber, type Endpoint } from './common';
import { searchGroup, searchItem } from './targets';

export const dashboardEndpoints = {
  'GET /dashboard': {
    needs: 'sign-in',
    summary: 'The projects by name, each with its default snapshot and the latest builds of its default branch.',
    request: z.object(paging),
    answer: listOf(
      z.object({
        slug: z.string(),
        systems: z.array(z.string()),
        targetCount: z.number().nullable().describe('Null where there is no snapshot.'),
        edgeCount: z.number().nullable(),
        snapshotCount: z.number(),
        buildCount: z.number(),
        lastImportAt: time.nullable(),
        latestBuilds: z
          .array(
            z.object({
              id: z.string(),
              outcome: buildOutcome,
              listedAt: time,
              commit: z.string().nullable(),
              branch: z.string().nullable(),
            }),
          )
          .describe('Latest first. Where the default branch has none, those that name no branch.'),
      }),
    ),
  },
  'GET /search': {
    needs: 'sign-in',
    summary: "The best matches among the projects' names, and in the default snapshot of each.",
    request: z.object({ q: z.string(), limit: wholeNumber.min(1).max(100).default(6) }),
    answer: z.object({
      groups: z.array(
        z.object({
          type: z.enum(['project', ...searchGroup.shape.type.options]),
          total: z.number(),
          items: z.array(searchItem.extend({ project: z.string() })),
        }),
      ),
      unsearchedCount: z
        .number()
        .describe('With very many projects, the least recently imported are searched by name only.'),
    }),
  },
} satisfies Record<string, Endpoint>;
