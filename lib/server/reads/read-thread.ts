/**
 * One thread that answers reads. Ending it is the only reliable way to stop a computation, and also cancels its SQL.
 */
import type { Worker } from 'node:worker_threads';
import { startWorker } from '@/lib/ingest/start-worker';
import { codeOf, RequestError } from '@/lib/runtime/errors';
import { limitOf, refuseRead } from '@/lib/runtime/limits';
import { cancelStatement } from '@/lib/store/cancel';
import type { Backend } from '@/lib/store/session';
import { log } from '../log';
import type { Read } from './answer-read';
import type { FromWorker, Question, Reply, ToWorker } from './worker';

/** The thread was ended because of another read, or because of any one of several reads. */
export class Interrupted extends Error {
  constructor(readonly reason: Error) {
    super(reason.message);
  }
}

interface Job {
  startMs: number;
  leftAtMs?: number;
  resolve(reply: Reply): void;
  reject(error: Error): void;
}

export function callerLeft(): RequestError {
  return new RequestError('bad_request', 'The client disconnected before the response was ready.');
}

export class ReadThread {
  readonly ready: Promise<void>;
  isReady = false;
  /** The projects that it may have open, the latest last. */
  readonly projects = new Set<string>();
  cachedBytes = 0;
  usedAtMs = 0;

  private readonly worker: Worker;
  private readonly jobs = new Map<number, Job>();
  private readonly downloads = new Set<number>();
  private readonly backends = new Map<number, Backend>();
  private lastId = 0;
  private endedBy: Error | undefined;

  /** `onChange` is called whenever it may have become free, or has ended. */
  constructor(private readonly onChange: () => void) {
    this.worker = startWorker('read-worker', limitOf('readMb'));
    this.ready = new Promise((resolve) => {
      this.worker
        .on('exit', () => resolve())
        .on('message', (message: FromWorker) => {
          this.receive(message);
          if (this.isReady) resolve();
        });
    });
    this.worker.on('error', (error) =>
      this.end(codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? refuseRead('readMb') : error),
    );
  }

  get isBusy(): boolean {
    return this.jobs.size > 0;
  }

  get hasEnded(): boolean {
    return this.endedBy !== undefined;
  }

  /** Infinity while it is idle. */
  get busySinceMs(): number {
    return Math.min(...Array.from(this.jobs.values(), ({ startMs }) => startMs));
  }

  async answer(read: Read, signal: AbortSignal): Promise<Response> {
    const id = ++this.lastId;
    const leave = (): void => this.leave(id);
    signal.addEventListener('abort', leave);
    const { status, headers, bytes } = await this.ask({ type: 'read', id, read }).finally(() =>
      signal.removeEventListener('abort', leave),
    );
    if (bytes) return new Response(bytes, { status, headers });
    this.downloads.add(id);
    const body = new ReadableStream<Uint8Array>(
      { pull: (controller) => this.pull(id, controller), cancel: leave },
      { highWaterMark: 0 },
    );
    if (signal.aborted) await body.cancel();
    return signal.aborted ? Promise.reject(callerLeft()) : new Response(body, { status, headers });
  }

  /** Ends the thread if a read is past the time limit, or if all its callers have been gone for `graceMs`. */
  enforceLimits(graceMs: number): void {
    const nowMs = performance.now();
    const jobs = [...this.jobs.values()];
    const late = jobs.find(({ startMs }) => nowMs - startMs > 1000 * limitOf('readSeconds'));
    const isAbandoned = jobs.every(({ leftAtMs = nowMs }) => nowMs - leftAtMs > graceMs);
    if (late) this.end(refuseRead('readSeconds'), late);
    else if (this.isBusy && isAbandoned && this.downloads.size === 0) this.end(callerLeft());
  }

  clearCache(): void {
    this.post({ type: 'clear-cache' });
    this.cachedBytes = 0;
    this.projects.clear();
  }

  end(reason: Error, culprit = this.jobs.size === 1 ? [...this.jobs.values()][0] : undefined): void {
    if (this.endedBy) return;
    this.endedBy = reason;
    log('warn', 'read stopped', { cause: reason.message, project: [...this.projects].at(-1) });
    // A connection pooler forwards a cancellation only while the connection is still open.
    void Promise.all([...this.backends.values()].map(cancelStatement)).then(() => this.worker.terminate());
    for (const job of this.jobs.values()) job.reject(job === culprit ? reason : new Interrupted(reason));
    this.jobs.clear();
    this.onChange();
  }

  private ask(question: Question): Promise<Reply> {
    return new Promise((resolve, reject) => {
      if (this.endedBy) return reject(this.endedBy);
      this.jobs.set(question.id, { startMs: (this.usedAtMs = performance.now()), resolve, reject });
      this.post(question);
    });
  }

  private async pull(id: number, controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const { bytes, failure } = await this.ask({ type: 'chunk', id });
    if (!this.downloads.has(id)) return;
    if (bytes) return controller.enqueue(bytes);
    this.downloads.delete(id);
    if (failure) throw new RequestError('unavailable', failure);
    controller.close();
  }

  private leave(id: number): void {
    const job = this.jobs.get(id);
    if (job) job.leftAtMs = performance.now();
    if (this.downloads.delete(id)) this.post({ type: 'cancel', id });
  }

  private post(message: ToWorker): void {
    this.worker.postMessage(message);
  }

  private receive(message: FromWorker): void {
    if (message.type === 'connected') this.backends.set(message.backend.processID, message.backend);
    else if (message.type === 'disconnected') this.backends.delete(message.backend.processID);
    else if (message.type === 'reply') {
      this.cachedBytes = message.cachedBytes;
      this.jobs.get(message.id)?.resolve(message.reply);
      this.jobs.delete(message.id);
    } else this.isReady = true;
    this.onChange();
  }
}
