import { setTimeout as sleep } from 'node:timers/promises';
import { apiPath } from '@/lib/api/client';
import type { RequestOf } from '@/lib/api/contract';
import type { FinishedImport, ImportStatus, RunningImport } from '@/lib/api/projects';
import { prepareThread, type OnProgress } from '@/lib/ingest/import-thread';
import { runImport, type PendingImport } from '@/lib/ingest/run-import';
import { importOptions } from '@/lib/model/import-options';
import { findImport, forgetOldImportJobs, saveImportStatus } from '@/lib/queries/imports';
import { RequestError } from '@/lib/runtime/errors';
import { limitOf, LIMITS } from '@/lib/runtime/limits';
import { newId } from '@/lib/store/ids';
import { processWide } from '@/lib/store/process-wide';
import { toRequestError } from './errors';
import { log } from './log';
import { metrics } from './metrics';
import { indexInBackground } from './reads/readers';
import { parseRequest } from './request-values';
import { receiveUpload } from './upload';

const REPORT_EVERY_MS = 400;
/** If the database is unavailable, storing an import's result is retried for about as long as a restart takes. */
const RESULT_ATTEMPTS = 100;
const BUSY_RETRY_SECONDS = 5;

/** Takes an import slot, and returns the function that frees it. */
function takePlace(): () => void {
  const open = processWide('open-imports', () => ({ count: 0 }));
  const limit = limitOf('openImports');
  if (open.count >= limit) {
    const message = `The server is at its limit of ${limit} for open imports (${LIMITS.openImports.variable}). Try again shortly.`;
    throw new RequestError('busy', message).retryAfter(BUSY_RETRY_SECONDS);
  }
  metrics().openImports.set(++open.count);
  return () => metrics().openImports.set(--open.count);
}

export async function postImport(values: RequestOf<'POST imports'>, request: Request): Promise<Response> {
  const free = takePlace();
  let background: Promise<void> | undefined;
  try {
    prepareThread();
    const pending = await receiveImport(values, request);
    if (!/\brespond-async\b/i.test(request.headers.get('prefer') ?? '')) {
      const finished = await finishImport(pending);
      return Response.json(finished, { status: finished.repeat ? 200 : 201 });
    }
    const { id, projectSlug: project, spool } = pending;
    const waiting: RunningImport = { id, state: 'waiting', readBytes: 0, totalBytes: spool.sizeBytes };
    await saveImportStatus(project, id, waiting).catch(async (error: unknown) => {
      await spool.close();
      throw error;
    });
    background = runInBackground(pending, waiting, free);
    background.catch(toRequestError);
    const location = apiPath('GET imports/{id}', { project, id });
    return Response.json(waiting, { status: 202, headers: { location, 'preference-applied': 'respond-async' } });
  } finally {
    if (!background) free();
  }
}

async function receiveImport(values: RequestOf<'POST imports'>, request: Request): Promise<PendingImport> {
  const { project, filename, ...given } = values;
  const { spool, fields } = await receiveUpload(request, filename);
  try {
    return {
      id: newId('i'),
      projectSlug: project,
      options: parseRequest(importOptions, { ...fields, ...given }),
      spool,
    };
  } catch (error) {
    await spool.close();
    throw error;
  }
}

export async function finishImport(pending: PendingImport, onProgress?: OnProgress): Promise<FinishedImport> {
  const { projectSlug: project, spool } = pending;
  const stopClock = metrics().importSeconds.startTimer();
  const note = (outcome: string, id = pending.id): void =>
    log('info', 'import', {
      project,
      id,
      outcome,
      sizeBytes: spool.sizeBytes,
      durationMs: Math.round(1000 * stopClock({ outcome })),
    });
  try {
    const { id, isRepeat } = await runImport(pending, onProgress);
    const stored = await findImport(project, id);
    if (!stored)
      throw new RequestError('conflict', 'The import was stored, and deleted at once by a prune or by an admin.');
    if (stored.snapshot !== null) indexInBackground(project);
    note(isRepeat ? 'repeat' : 'stored', id);
    return { ...stored, repeat: isRepeat };
  } catch (error) {
    const refusal = toRequestError(error);
    note(refusal.code);
    throw refusal;
  }
}

async function runInBackground(pending: PendingImport, waiting: RunningImport, onEnd: () => void): Promise<void> {
  const { id, projectSlug } = pending;
  let status: ImportStatus = waiting;
  const result = finishImport(pending, (progress) => (status = { ...waiting, ...progress }))
    .catch(({ code, message }: RequestError): ImportStatus => ({ id, state: 'failed', error: { code, message } }))
    .then((ended) => (status = ended))
    .finally(onEnd);
  const save = (): Promise<boolean> =>
    saveImportStatus(projectSlug, id, status).then(
      () => true,
      () => false,
    );
  while (!(await Promise.race([result, sleep(REPORT_EVERY_MS)]))) await save();
  for (let attempt = 1; !(await save()) && attempt < RESULT_ATTEMPTS; attempt++) await sleep(REPORT_EVERY_MS);
  await forgetOldImportJobs();
}
