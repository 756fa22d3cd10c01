import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { RunningImport } from '@/lib/api/projects';
import { codeOf, Refusal } from '@/lib/model/errors';
import type { ImportOptions } from '@/lib/model/import-options';
import { installRoot } from '@/lib/model/install-root';
import { databaseUrl } from '@/lib/store/pool';
import { processWide } from '@/lib/store/process-wide';
import type { WrittenImport } from '@/lib/store/write/write-import';
import type { Spool } from './spool';
import type { WorkerMessage, WorkerTask } from './worker';

export interface PendingImport {
  id: string;
  projectSlug: string;
  options: ImportOptions;
  spool: Spool;
}

type OnProgress = (progress: Pick<RunningImport, 'state' | 'readBytes'>) => void;

/** Others wait their turn, so that pages keep a share of the processor and of the memory. */
const CONCURRENT_IMPORTS = 2;
const DEFAULT_MEMORY_MB = 4096;
/** Parsers make many short-lived strings, which a larger nursery collects far more cheaply. */
const YOUNG_GENERATION_MB = 96;

// Asked for at run time, or Next would try to bundle the worker, which is built on its own.
const { Worker } = process.getBuiltinModule('node:worker_threads');

/** Runs the import in a thread with a memory cap, so no input can take the server down. Closes the spool. */
export async function runImport(
  { id, projectSlug, options, spool }: PendingImport,
  onProgress?: OnProgress,
): Promise<WrittenImport> {
  const turns = processWide('import-turns', () => ({ free: CONCURRENT_IMPORTS, waiting: [] as (() => void)[] }));
  if (turns.free > 0) turns.free--;
  else await new Promise<void>((resolve) => turns.waiting.push(resolve));
  try {
    const request = { id, projectSlug, options, digest: digestOf(spool, options) };
    return await runWorker({ databaseUrl: databaseUrl(), request, fd: spool.fd, files: spool.files }, onProgress);
  } finally {
    const next = turns.waiting.shift();
    if (next) next();
    else turns.free++;
    await spool.close();
  }
}

function digestOf({ files }: Spool, { commit, branch, startedAt, url, tag, format, root }: ImportOptions): string {
  const contents = files.map(({ name, sha256 }) => `${sha256} ${name}`).sort();
  return createHash('sha256')
    .update(JSON.stringify([contents, commit, branch, startedAt, url, tag, format, root]))
    .digest('hex');
}

function runWorker(task: WorkerTask, onProgress: OnProgress | undefined): Promise<WrittenImport> {
  const memoryMb = Number(process.env.BUILDATLAS_IMPORT_MB) || DEFAULT_MEMORY_MB;
  const worker = new Worker(join(/* turbopackIgnore: true */ installRoot(), 'dist', 'import-worker.js'), {
    workerData: task,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: memoryMb, maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
  });
  return new Promise<WrittenImport>((resolve, reject) => {
    worker.on('message', (message: WorkerMessage) => {
      if (message.type === 'progress') onProgress?.({ state: message.state, readBytes: message.readBytes });
      else if (message.type === 'written') resolve(message.written);
      else reject(new Refusal(message.code, message.message));
    });
    worker.on('error', (error) => {
      const isTooLarge = codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY' || error.message === 'Invalid string length';
      const advice = 'Nothing was stored. Export less at a time, or raise BUILDATLAS_IMPORT_MB on the server.';
      reject(
        isTooLarge
          ? new Refusal('too_large', `This import needs more than its ${memoryMb} MB of memory. ${advice}`)
          : error,
      );
    });
    worker.on('exit', () => reject(new Error('The import thread ended without a result.')));
  }).finally(() => worker.terminate());
}
