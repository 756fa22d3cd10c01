import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { z } from 'zod';
import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { Spool } from '@/lib/ingest/spool';
import { commitRecord } from '@/lib/model/commit-records';
import { importOptions } from '@/lib/model/import-options';
import { addCommits } from '@/lib/queries/commits/receive-commits';
import { pageOf } from '@/lib/queries/paging';
import { RequestError } from '@/lib/runtime/errors';
import { installRoot } from '@/lib/runtime/install-root';
import { newId } from '@/lib/store/ids';
import { finishImport } from './imports';

const catalogue = z.array(
  z.object({
    id: z.string(),
    project: z.string(),
    title: z.string(),
    description: z.string(),
    imports: z.array(importOptions.extend({ files: z.array(z.string()) })),
    commits: z.array(commitRecord).default([]),
  }),
);

function examplePath(...names: string[]): string {
  return join(/* turbopackIgnore: true */ installRoot(), 'examples', ...names);
}

async function readCatalogue(): Promise<z.infer<typeof catalogue>> {
  return catalogue.parse(JSON.parse(await readFile(examplePath('examples.json'), 'utf8')));
}

export async function listExamples(request: RequestOf<'GET /examples'>): Promise<AnswerOf<'GET /examples'>> {
  return pageOf(await readCatalogue(), request, ({ imports, commits, ...example }) => example);
}

/** Through the ordinary import, so loading an example twice changes nothing. */
export async function importExample({
  id,
}: RequestOf<'POST /examples/{id}'>): Promise<AnswerOf<'POST /examples/{id}'>> {
  const found = (await readCatalogue()).find((example) => example.id === id);
  if (!found) throw new RequestError('not_found', `There is no example "${id}".`);
  const { imports, commits, ...example } = found;
  for (const { files, ...options } of imports) {
    const spool = await Spool.create();
    for (const file of files) await spool.append(basename(file), createReadStream(examplePath(id, file)));
    await finishImport({ id: newId('i'), projectSlug: example.project, options, spool });
  }
  await addCommits({ project: example.project, commits });
  return example;
}
