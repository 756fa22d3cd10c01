import { processWide } from '@/lib/store/process-wide';

/** Runs `work` once fewer than `count` jobs of this queue are running, in arrival order. */
export async function inTurn<Result>(queue: string, count: number, work: () => Promise<Result>): Promise<Result> {
  const turns = processWide(`${queue}-turns`, () => ({ running: 0, waiting: [] as (() => void)[] }));
  if (turns.running < count) turns.running++;
  else await new Promise<void>((resolve) => turns.waiting.push(resolve));
  try {
    return await work();
  } finally {
    const next = turns.waiting.shift();
    if (next) next();
    else turns.running--;
  }
}
