/** The thread that one import runs in. It is bundled to dist/import-worker.js. */
import { parentPort, workerData } from 'node:worker_threads';
import { Refusal, type ErrorCode } from '@/lib/model/errors';
import { writeImport, type ImportRequest, type WrittenImport } from '@/lib/store/write/write-import';
import { readInputs } from './read-inputs';
import { readSpooled, type SpooledFile } from './spool';

export interface WorkerTask {
  databaseUrl: string;
  request: ImportRequest;
  fd: number;
  files: SpooledFile[];
}

export type WorkerMessage =
  | { type: 'progress'; state: 'reading' | 'storing'; readBytes: number }
  | { type: 'written'; written: WrittenImport }
  | { type: 'refused'; code: ErrorCode; message: string };

const PROGRESS_STEP_BYTES = 256 * 1024;

const { databaseUrl, request, fd, files } = workerData as WorkerTask;
const post = (message: WorkerMessage): void => parentPort!.postMessage(message);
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
  const assembled = await readInputs(uploads, request.options);
  post({ type: 'progress', state: 'storing', readBytes: files.reduce((sum, file) => sum + file.sizeBytes, 0) });
  post({ type: 'written', written: await writeImport(databaseUrl, request, assembled) });
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  post({ type: 'refused', code: error.code, message: error.message });
}
