/** Gives each read a thread. A thread works for one project at a time, so that no project waits for another's computation. */
import type { Read } from './answer-read';
import { callerLeft, Interrupted, ReadThread } from './read-thread';

export interface PoolOptions {
  /** Started immediately, because starting a thread takes longer than most reads. */
  least: number;
  most: number;
  /** How long a read continues after its caller disconnects. The data that it loads may help the next read. */
  graceMs: number;
}

interface Waiter {
  project: string;
  /** The read gets a thread to itself, so that it is the only possible cause if the thread ends. */
  isAlone: boolean;
  sinceMs: number;
  start(thread: ReadThread): void;
}

/** How long a read waits for the thread that has its project open, before it opens the project in another. */
const AFFINITY_MS = 50;

export class ReadPool {
  threads: ReadThread[] = [];
  private readonly waiting = new Set<Waiter>();
  private readonly serving = new WeakMap<ReadThread, Waiter>();

  constructor(private readonly options: PoolOptions) {
    while (this.threads.length < options.least) this.addThread();
  }

  answer(read: Read, signal: AbortSignal): Promise<Response> {
    return this.attempt(read, signal, false).catch((error: unknown) => {
      if (!(error instanceof Interrupted)) throw error;
      return this.attempt(read, signal, true).catch((again: unknown) => {
        throw again instanceof Interrupted ? again.reason : again;
      });
    });
  }

  enforceLimits(): void {
    for (const thread of this.threads) thread.enforceLimits(this.options.graceMs);
  }

  private attempt(read: Read, signal: AbortSignal, isAlone: boolean): Promise<Response> {
    return new Promise((resolve, reject) => {
      if (signal.aborted) return reject(callerLeft());
      const start = (thread: ReadThread): void => resolve(thread.answer(read, signal));
      const waiter = { project: read.inPath.project ?? '', isAlone, sinceMs: performance.now(), start };
      this.waiting.add(waiter);
      this.dispatch();
      if (!this.waiting.has(waiter)) return;
      signal.addEventListener('abort', () => this.waiting.delete(waiter) && reject(callerLeft()));
      setTimeout(() => this.dispatch(), AFFINITY_MS + 5);
    });
  }

  private dispatch(): void {
    this.threads = this.threads.filter(({ hasEnded }) => !hasEnded);
    for (const waiter of this.waiting) {
      const mayMove = performance.now() - waiter.sinceMs >= AFFINITY_MS;
      const thread = this.choose(waiter, mayMove);
      // No thread is free. Later reads must not keep joining busy threads, or none would ever become free.
      if (!thread && mayMove) break;
      if (!thread) continue;
      this.waiting.delete(waiter);
      this.serving.set(thread, waiter);
      thread.projects.delete(waiter.project);
      thread.projects.add(waiter.project);
      waiter.start(thread);
      const hasSpare = this.threads.some(({ isBusy }) => !isBusy);
      if (!hasSpare && this.threads.length < this.options.most) this.addThread();
    }
  }

  private choose({ project, isAlone }: Waiter, mayMove: boolean): ReadThread | undefined {
    const isJoinable = (thread: ReadThread): boolean => {
      const served = this.serving.get(thread);
      return !thread.isBusy || (served?.project === project && !served.isAlone && !isAlone);
    };
    const opened = this.threads.filter(({ projects }) => projects.has(project));
    const known = opened.find(isJoinable);
    if (known ?? (opened.length > 0 && !mayMove)) return known;
    const [free] = this.threads
      .filter(({ isBusy }) => !isBusy)
      .sort((a, b) => Number(b.isReady) - Number(a.isReady) || a.usedAtMs - b.usedAtMs);
    return free ?? (this.threads.length < this.options.most ? this.addThread() : undefined);
  }

  private addThread(): ReadThread {
    const thread = new ReadThread(() => this.dispatch());
    this.threads.push(thread);
    return thread;
  }
}
