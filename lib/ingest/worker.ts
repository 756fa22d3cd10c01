/** The thread that imports run in, one at a time. It is bundled to dist/import-worker.js. */
import { constants, setPriority } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import { parentPort } from 'node:worker_threads';
import type { Assembled } from '@/lib/model/assembled';
import type { ImportOptions } from '@/lib/model/import-options';
import { RequestError, type ErrorCode } from '@/lib/runtime/errors';
import { MEGABYTE } from '@/lib/runtime/limits';
import { Redactor } from '@/lib/secrets/redactor';
import type { LiveRow } from '@/lib/store/live-builds';
import { writeImport, type ImportRequest, type WrittenImport } from '@/lib/store/write/write-import';
import { writeProgress, type StoredProgress } from '@/lib/store/write/write-progress';
import { readInputs } from './read-inputs';
import { readSpooled, type SpooledFile } from './spool';

export type WorkerTask = { fd: number; files: SpooledFile[] } & (
  | { databaseUrl: string; request: ImportRequest }
  /** What a running build has sent so far. */
  | { live: LiveRow; options: ImportOptions; stored: StoredProgress | undefined }
);

/** Keyed by the kind of task. */
export type Written = WrittenImport | StoredProgress | undefined;

export type WorkerMessage =
  | { type: 'progress'; state: 'reading' | 'storing'; readBytes: number }
  | { type: 'written'; written: Written; heapMb: number }
  | { type: 'refused'; code: ErrorCode; message: string; heapMb: number };

const PROGRESS_STEP_BYTES = 256 * 1024;

const post = (message: WorkerMessage): void => parentPort!.postMessage(message);
const heapMb = (): number => getHeapStatistics().total_physical_size / MEGABYTE;

async function store(task: WorkerTask, assembled: Assembled): Promise<Written> {
  if ('request' in task) return writeImport(task.databaseUrl, task.request, assembled);
  const [build] = assembled.builds;
  return build && writeProgress(task.live, build, task.stored);
}

async function run(task: WorkerTask): Promise<void> {
  const { fd, files } = task;
  let reportedBytes = 0;
  async function* withProgress(file: SpooledFile): AsyncGenerator<Buffer> {
    let readBytes = file.offset;
    for await (const chunk of readSpooled(fd, file)) {
      yield chunk;
      readBytes += chunk.length;
      if (readBytes - reportedBytes < PROGRESS_STEP_BYTES) continue;
      reportedBytes = readBytes;
      post({ type: 'progress', state: 'reading', readBytes });
    }
  }

  try {
    post({ type: 'progress', state: 'reading', readBytes: 0 });
    const uploads = files.map((file) => ({ name: file.name, bytes: withProgress(file) }));
    const assembled = await readInputs(uploads, 'request' in task ? task.request.options : task.options);
    post({ type: 'progress', state: 'storing', readBytes: files.reduce((sum, file) => sum + file.sizeBytes, 0) });
    const written = await store(task, assembled);
    post({ type: 'written', written, heapMb: heapMb() });
  } catch (error) {
    if (!(error instanceof RequestError)) throw error;
    // The report names files and may quote them, and is stored so that users can check the import later.
    post({ type: 'refused', code: error.code, message: new Redactor().text(error.message), heapMb: heapMb() });
  }
}

try {
  // Page requests have priority. Only Linux can set the priority of a single thread.
  if (process.platform === 'linux') setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
} catch {
  // The server already runs at a lower priority than that.
}
// Any other error is left unhandled, which ends the thread and reaches the server.
parentPort!.on('message', (task: WorkerTask) => void run(task));
