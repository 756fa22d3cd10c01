/** Imports run in threads with a memory cap, so that no input can take the server down. */
import type { Worker } from 'node:worker_threads';
import type { RunningImport } from '@/lib/api/projects';
import { codeOf, RequestError } from '@/lib/runtime/errors';
import { limitOf, refusePast } from '@/lib/runtime/limits';
import { processWide } from '@/lib/store/process-wide';
import { startWorker } from './start-worker';
import type { WorkerMessage, WorkerTask, Written } from './worker';

export type OnProgress = (progress: Pick<RunningImport, 'state' | 'readBytes'>) => void;

/** Starting a thread takes longer than most imports do, so it is kept for a while, unless it has grown large. */
const SPARE = { idleMs: 5 * 60_000, maxHeapMb: 384 };

interface Thread {
  worker: Worker;
  memoryMb: number;
  timer?: NodeJS.Timeout;
}

function spares(): Set<Thread> {
  return processWide('spare-threads', () => new Set());
}

function startThread(): Thread {
  const memoryMb = limitOf('importMb');
  const worker = startWorker('import-worker', memoryMb);
  const thread = { worker, memoryMb };
  worker.on('error', () => spares().delete(thread));
  return thread;
}

function keepAsSpare(thread: Thread): void {
  spares().add(thread);
  thread.worker.unref();
  thread.timer = setTimeout(() => spares().delete(thread) && void thread.worker.terminate(), SPARE.idleMs).unref();
}

/** Lets a thread start while an upload is still arriving. */
export function prepareThread(): void {
  if (spares().size === 0) keepAsSpare(startThread());
}

function takeThread(): Thread {
  const spare = [...spares()].find(({ memoryMb }) => memoryMb === limitOf('importMb'));
  if (!spare) return startThread();
  spares().delete(spare);
  clearTimeout(spare.timer);
  spare.worker.ref();
  return spare;
}

export async function runInThread(task: WorkerTask, onProgress?: OnProgress): Promise<Written> {
  const thread = takeThread();
  const result = await resultOf(thread.worker, task, onProgress).catch((error: Error) => {
    void thread.worker.terminate();
    const isTooLarge = codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY' || error.message === 'Invalid string length';
    throw isTooLarge ? refusePast('importMb', 'This import') : error;
  });
  // In development, a new thread picks up a changed parser.
  if (result.heapMb < SPARE.maxHeapMb && spares().size <= limitOf('runningImports') && !process.env.BUILDATLAS_DEV)
    keepAsSpare(thread);
  else void thread.worker.terminate();
  if (result.type === 'refused') throw new RequestError(result.code, result.message);
  return result.written;
}

type Result = Exclude<WorkerMessage, { type: 'progress' }>;

function resultOf(worker: Worker, task: WorkerTask, onProgress: OnProgress | undefined): Promise<Result> {
  return new Promise((resolve, reject) => {
    const onExit = (): void => reject(new Error('The import thread ended without a result.'));
    const onMessage = (message: WorkerMessage): void => {
      if (message.type === 'progress') return onProgress?.({ state: message.state, readBytes: message.readBytes });
      worker.off('message', onMessage).off('error', reject).off('exit', onExit);
      resolve(message);
    };
    worker.on('message', onMessage).on('error', reject).on('exit', onExit).postMessage(task);
  });
}
