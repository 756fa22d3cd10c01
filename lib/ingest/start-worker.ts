import { join } from 'node:path';
import type { Worker } from 'node:worker_threads';
import { installRoot } from '@/lib/runtime/install-root';

/** Parsers make many short-lived strings. A smaller nursery is collected too often, and a larger one misses the CPU's cache. */
const YOUNG_GENERATION_MB = 48;

// Resolved at run time, or Next would try to bundle the worker, which is built separately.
const threads = process.getBuiltinModule('node:worker_threads');

/** Starts a thread. If its heap exceeds `memoryMb`, only that thread ends. */
export function startWorker(bundle: 'import-worker' | 'read-worker', memoryMb: number): Worker {
  return new threads.Worker(join(/* turbopackIgnore: true */ installRoot(), 'dist', `${bundle}.js`), {
    env: threads.SHARE_ENV,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: memoryMb, maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
  });
}
