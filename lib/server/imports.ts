import { apiPath } from '@/lib/api/client';
import type { RequestOf } from '@/lib/api/contract';
import type { FinishedImport, ImportStatus, RunningImport } from '@/lib/api/projects';
import { runImport, type PendingImport } from '@/lib/ingest/run-import';
import { importOptions } from '@/lib/model/import-options';
import { findImport, forgetOldImportJobs, saveImportStatus } from '@/lib/queries/imports';
import { newId } from '@/lib/store/ids';
import { describeError, parseRequest } from './errors';
import { receiveUpload } from './upload';

const REPORT_EVERY_MS = 400;

export async function postImport(values: RequestOf<'POST imports'>, request: Request): Promise<Response> {
  const { project, filename, ...given } = values;
  const { spool, fields } = await receiveUpload(request, filename);
  const totalBytes = spool.files.reduce((sum, file) => sum + file.sizeBytes, 0);
  const waiting: RunningImport = { id: newId('i'), state: 'waiting', readBytes: 0, totalBytes };
  const isAsync = /\brespond-async\b/i.test(request.headers.get('prefer') ?? '');
  let pending: PendingImport;
  try {
    pending = {
      id: waiting.id,
      projectSlug: project,
      options: parseRequest(importOptions, { ...fields, ...given }),
      spool,
    };
    if (isAsync) await saveImportStatus(project, waiting.id, waiting);
  } catch (error) {
    await spool.close();
    throw error;
  }

  if (!isAsync) {
    const finished = await finishImport(pending);
    return Response.json(finished, { status: finished.repeat ? 200 : 201 });
  }
  runInBackground(pending, waiting).catch(describeError);
  const location = apiPath('GET imports/{id}', { project, id: waiting.id });
  return Response.json(waiting, { status: 202, headers: { location, 'preference-applied': 'respond-async' } });
}

export async function finishImport(
  pending: PendingImport,
  onProgress?: Parameters<typeof runImport>[1],
): Promise<FinishedImport> {
  const { id, isRepeat } = await runImport(pending, onProgress);
  return { ...(await findImport(pending.projectSlug, id))!, repeat: isRepeat };
}

async function runInBackground(pending: PendingImport, waiting: RunningImport): Promise<void> {
  const { id, projectSlug } = pending;
  let status: ImportStatus = waiting;
  // In turn, so that a slow report of progress never overwrites the result.
  let saved: Promise<unknown> = Promise.resolve();
  const save = (): Promise<unknown> =>
    (saved = saved.then(() => saveImportStatus(projectSlug, id, status)).catch(describeError));
  const timer = setInterval(() => void save(), REPORT_EVERY_MS);
  try {
    status = await finishImport(pending, (progress) => (status = { ...waiting, ...progress }));
  } catch (error) {
    status = { id, state: 'failed', error: describeError(error).error };
  }
  clearInterval(timer);
  await save();
  await forgetOldImportJobs();
}
