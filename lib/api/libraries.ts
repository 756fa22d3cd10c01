import { z } from 'zod';
import { flag, inSnapshot, listOf, paging, type Endpoint } from './common';
import { library, reach, targetSummary } from './targets';

export type Library = z.infer<typeof library>;

/** For a question about all projects. */
export const pendingCount = z
  .number()
  .describe('Projects that are not in the answer, since they are still being indexed. Ask again until it is 0.');

export const libraryEndpoints = {
  'GET libraries': {
    needs: 'read',
    summary: 'Third-party libraries, most used first.',
    request: inSnapshot.extend({
      ...paging,
      q: z.string().optional(),
      several: flag.optional().describe('Only those in several versions.'),
      range: z.string().optional().describe('Only those that may have a version in this range, such as `<2.17`.'),
    }),
    answer: listOf(library),
  },
  'GET library': {
    needs: 'read',
    summary: 'A library, with every version and variant of it.',
    request: inSnapshot.extend({ name: z.string().describe('A name, or the `id` of a library.'), ...paging }),
    answer: listOf(targetSummary.extend({ origin: z.string().nullable(), dependents: reach })).extend({
      library,
      dependents: reach,
      namesakes: z
        .array(library)
        .describe('Each library with this name, if there are several. The other fields cover all of them.'),
    }),
  },
  'GET /libraries': {
    needs: 'sign-in',
    summary: 'Libraries in the default snapshot of each project that the caller may read: an exact name first.',
    request: z.object({
      ...paging,
      q: z.string().optional().describe('A part of the name, ignoring case and separators; or a package URL.'),
      range: z.string().optional().describe('Only those that may have a version in this range, such as `<2.17`.'),
    }),
    answer: listOf(
      z.object({
        project: z.string(),
        ...library.omit({ origins: true, targetCount: true }).shape,
        inRange: z
          .array(z.string())
          .nullable()
          .describe(
            'With `range`: the versions in it. Empty where the export gives no exact version, ' +
              'so any version may be in the range.',
          ),
      }),
    ).extend({ projectCount: z.number().describe('How many projects were searched.'), pendingCount }),
  },
} satisfies Record<string, Endpoint>;
