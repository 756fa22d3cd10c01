import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { generateGraph, pathOf, STANDARD_SIZE, writePeek } from '../graph';
import { importLargeData } from '../large-data';
import { report, timeMs } from '../measure';
import { readRequestsOf, type ReadRequest } from '../read-requests';
import type { Rig } from '../rig';

const POLL_PAUSE_MS = 20;
/** Sorting ten times as much takes about 12 times as long, and more where it no longer fits the processor's cache. */
const GOAL = { waitMs: 250, growth: 15 };
/** A shorter time is mostly that of a first request, and says nothing of growth. */
const LEAST_COMPARED_MS = 100;

interface Timing {
  ms: number;
  /** The other client's longest. */
  waitMs: number;
}

/** Every route, as the first request about its project to a server that has just started. */
export async function benchReads(rig: Rig): Promise<void> {
  await rig.import({ project: 'other' }, [writePeek(join(rig.folder, 'other.json'), generateGraph(2000))]);
  const standard = new Map<string, number>();
  let longestWaitMs = 0;
  for (const size of [STANDARD_SIZE, 10 * STANDARD_SIZE]) {
    for (const request of readRequestsOf(await importLargeData(rig, size))) {
      const { title } = request;
      const { ms, waitMs } = await timeCold(rig, request);
      longestWaitMs = Math.max(longestWaitMs, waitMs);
      const standardMs = standard.get(title);
      standard.set(title, ms);
      if (standardMs === undefined) continue;
      const what = `${title}: ${Math.round(standardMs)} and ${Math.round(ms)} ms, wait ${Math.round(waitMs)} ms; grew`;
      report(what, ms / Math.max(standardMs, LEAST_COMPARED_MS), 'times', { atMost: GOAL.growth });
    }
  }
  report("another client's longest wait during any of them", longestWaitMs, 'ms', { atMost: GOAL.waitMs });
}

async function timeCold(rig: Rig, { wire }: ReadRequest): Promise<Timing> {
  // A slow route is to be measured, not refused.
  await rig.restart({ BUILDATLAS_READ_SECONDS: '600' });
  const poll = (): Promise<unknown> => rig.call('GET rdeps', { project: 'other', of: pathOf(0) });
  await poll();
  let isRunning = true;
  let waitMs = 0;
  const keepPolling = async (): Promise<void> => {
    for (; isRunning; await sleep(POLL_PAUSE_MS)) waitMs = Math.max(waitMs, await timeMs(poll));
  };
  const [ms] = await Promise.all([timeMs(() => rig.drain(wire)).finally(() => (isRunning = false)), keepPolling()]);
  return { ms, waitMs };
}
