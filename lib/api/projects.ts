import { z } from 'zod';
import { recognisedInput, skippedFiles } from '@/lib/model/assembled';
import { importOptions } from '@/lib/model/import-options';
import { errorAnswer, inProject, inSnapshot, listOf, paging, time, type Endpoint } from './common';

export const snapshot = z.object({
  id: z.string(),
  commit: z.string().nullable(),
  branch: z.string().nullable(),
  sourceBranch: z.string().nullable().describe('For a pull request or uncommitted changes: where they were made.'),
  uncommitted: z.boolean(),
  folder: z.string().describe('The folder of the repository that its paths start from.'),
  createdAt: time,
  targetCount: z.number(),
  edgeCount: z.number(),
  carried: z
    .array(z.object({ part: z.string(), from: z.string() }))
    .describe('What was not imported for it, and the commit or snapshot that it was inherited from.'),
});
export type Snapshot = z.infer<typeof snapshot>;

export const importReport = z.object({
  inputs: z.array(recognisedInput),
  skipped: skippedFiles,
  warnings: z.array(z.string()),
});

const finishedImport = importReport.extend({
  id: z.string(),
  state: z.literal('done'),
  createdAt: time,
  commit: z.string().nullable(),
  branch: z.string().nullable(),
  snapshot: z.string().nullable(),
  builds: z.array(z.string()),
  repeat: z.boolean().describe('The same import was stored before, and nothing changed.'),
});
export type FinishedImport = z.infer<typeof finishedImport>;

const runningImport = z.object({
  id: z.string(),
  state: z.enum(['waiting', 'reading', 'storing']),
  readBytes: z.number(),
  totalBytes: z.number(),
});
export type RunningImport = z.infer<typeof runningImport>;

export const importStatus = z.union([
  finishedImport,
  runningImport,
  errorAnswer.extend({ id: z.string(), state: z.literal('failed') }),
]);
export type ImportStatus = z.infer<typeof importStatus>;

const format = z.object({
  id: z.string(),
  system: z.string(),
  systemName: z.string(),
  title: z.string(),
  command: z.string(),
  gives: z.array(z.string()),
  versionsTried: z.string(),
});

const example = z.object({ id: z.string(), project: z.string(), title: z.string(), description: z.string() });

export const projectEndpoints = {
  'GET /health': {
    needs: 'nothing',
    summary: 'Answers 200 once the database is ready.',
    request: z.object({}),
    answer: z.object({ status: z.literal('ok') }),
  },
  'GET /openapi.json': {
    needs: 'nothing',
    summary: 'This API as an OpenAPI document.',
    request: z.object({}),
    answer: z.record(z.string(), z.unknown()),
  },
  'GET /formats': {
    needs: 'sign-in',
    summary: 'The formats that can be imported, each with the command that exports it.',
    request: z.object(paging),
    answer: listOf(format),
  },
  'GET /examples': {
    needs: 'sign-in',
    summary: 'The example projects.',
    request: z.object(paging),
    answer: listOf(example),
  },
  'POST /examples/{id}': {
    needs: 'upload',
    summary: 'Imports an example project.',
    request: z.object({ id: z.string() }),
    answer: example,
  },
  'GET /projects': {
    needs: 'sign-in',
    summary: 'The projects, by name.',
    request: z.object(paging),
    answer: listOf(
      z.object({
        slug: z.string(),
        createdAt: time,
        lastImportAt: time.nullable(),
        snapshotCount: z.number(),
        buildCount: z.number(),
      }),
    ),
  },
  'POST imports': {
    needs: 'upload',
    summary:
      'Imports a multipart body, in which the name of each file is its relative path, or one raw file. ' +
      '201, or 200 for a repeat; with `Prefer: respond-async`, 202 and progress at `imports/{id}`.',
    request: inProject.extend({ ...importOptions.shape, filename: z.string().default('upload') }),
    answer: importStatus,
  },
  'GET imports': {
    needs: 'read',
    summary: 'Stored imports, newest first.',
    request: inProject.extend(paging),
    answer: listOf(finishedImport),
  },
  'GET imports/{id}': {
    needs: 'read',
    summary: 'The progress or the result of an import.',
    request: inProject.extend({ id: z.string() }),
    answer: importStatus,
  },
  'GET export': {
    needs: 'read',
    summary: 'A whole snapshot as JSON Lines of records, which can be imported again.',
    request: inSnapshot,
    answer: z.string(),
  },
  'GET snapshots': {
    needs: 'read',
    summary: 'Snapshots, newest first.',
    request: inProject.extend({ ...paging, branch: z.string().optional() }),
    answer: listOf(snapshot),
  },
} satisfies Record<string, Endpoint>;
