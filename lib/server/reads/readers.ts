/** The server's threads for reads, and the bounds on the memory of all of them together. */
import { availableParallelism } from 'node:os';
import { limitOf, MEGABYTE, refuseRead } from '@/lib/runtime/limits';
import { processWide } from '@/lib/store/process-wide';
import { cachedBytes } from '@/lib/store/read/cache';
import { answerRead, wantsCsv, type Read } from './answer-read';
import { isLongRead } from './handlers';
import { ReadPool } from './read-pool';
import type { ReadThread } from './read-thread';

/** The thread for short reads holds the graphs that every page needs, so it is ended less readily. */
const SHORT = { least: 2, most: Math.min(Math.max(availableParallelism(), 3), 8), graceMs: 30_000 };
const LONG = { least: 1, most: 2, graceMs: 500 };
const CHECK_EVERY_MS = 100;
/** The rest is left to the embedded PostgreSQL. */
const USABLE_SHARE = 0.8;
/** A more recent read cannot be what filled the memory. */
const LEAST_GUILTY_MS = 500;

function pools(): { short?: ReadPool; long?: ReadPool } {
  return processWide('read-pools', () => ({}));
}

function allThreads(): ReadThread[] {
  return Object.values(pools()).flatMap(({ threads }) => threads);
}

export async function startReaders(): Promise<void> {
  const started = Object.assign(pools(), { short: new ReadPool(SHORT), long: new ReadPool(LONG) });
  setInterval(() => {
    for (const pool of [started.short, started.long]) pool.enforceLimits();
    boundCaches();
    boundMemory();
  }, CHECK_EVERY_MS).unref();
  await Promise.all(allThreads().map(({ ready }) => ready));
}

/** In this thread, unless `startReaders` has been called. */
export function runRead(read: Read, signal: AbortSignal): Promise<Response> {
  return pools()[isLongRead(read.key) || wantsCsv(read) ? 'long' : 'short']?.answer(read, signal) ?? answerRead(read);
}

/**
 * Updates the index of all projects after an import, by querying it for this project. The project's own thread does the
 * work, and then has its graph open. Updates run one at a time, and the next query redoes any that fails.
 */
export function indexInBackground(project: string): void {
  const { short } = pools();
  if (!short) return;
  const queue = processWide('index-queue', () => ({ waiting: new Set<string>(), done: Promise.resolve() }));
  if (queue.waiting.size === queue.waiting.add(project).size) return;
  const caller = { name: 'index', role: 'read', project } as const;
  queue.done = queue.done.then(async () => {
    queue.waiting.delete(project);
    const read: Read = {
      key: 'GET /advisories',
      inPath: { project },
      query: { limit: '1', status: 'open' },
      body: undefined,
      caller,
    };
    await short.answer(read, new AbortController().signal).catch(() => undefined);
  });
}

export function describeReaders(): { cachedBytes: number; busy: number; idle: number } {
  const threads = allThreads();
  const busy = threads.filter(({ isBusy }) => isBusy).length;
  return {
    cachedBytes: threads.reduce((sum, thread) => sum + thread.cachedBytes, cachedBytes()),
    busy,
    idle: threads.length - busy,
  };
}

/** Each thread limits its own cache. If the total is too large, the least recently used threads drop their caches. */
function boundCaches(): void {
  let bytes = 0;
  for (const [place, thread] of allThreads()
    .sort((a, b) => b.usedAtMs - a.usedAtMs)
    .entries()) {
    const isOver = place > 0 && bytes + thread.cachedBytes > limitOf('cacheMb') * MEGABYTE;
    if (isOver && thread.cachedBytes > 0 && !thread.isBusy) thread.clearCache();
    bytes += thread.cachedBytes;
  }
}

/** A thread's own limit counts neither typed arrays nor the other threads. */
function boundMemory(): void {
  const [oldest] = allThreads()
    .filter(({ isBusy }) => isBusy)
    .sort((a, b) => a.busySinceMs - b.busySinceMs);
  if (!oldest || performance.now() - oldest.busySinceMs < LEAST_GUILTY_MS) return;
  if (process.memoryUsage.rss() > USABLE_SHARE * limitOf('memoryMb') * MEGABYTE) oldest.end(refuseRead('memoryMb'));
}
