import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { generateGraph, pathOf, STANDARD_SIZE, writePeek } from '../graph';
import { importLargeData } from '../large-data';
import { report, timeMs } from '../measure';
import { readRequestsOf, type ReadRequest } from '../read-requests';
import type { Rig } from '../rig';

const POLL_PAUSE_MS = 20;
const GOAL = { waitMs: 250, growth: 15 };
/** A shorter time is mostly that of a first request, and says nothing of growth. */
const LEAST_COMPARED_MS = 100;

interface Timing {
  ms: number;
  longestWaitMs: number;
}

/** Every route, as the first request about its project to a server that has just started. */
export async function benchReads(rig: Rig): Promise<void> {
  await rig.import({ project: 'other' }, [writePeek(join(rig.folder, 'other.json'), generateGraph(2000))]);
  const walk = async (size: number): Promise<Map<string, Timing>> => {
    const timings = new Map<string, Timing>();
    for (const request of readRequestsOf(await importLargeData(rig, size)))
      timings.set(request.title, await timeCold(rig, request));
    return timings;
  };
  const standard = await walk(STANDARD_SIZE);
  const tenfold = await walk(10 * STANDARD_SIZE);
  for (const [title, { ms, longestWaitMs }] of tenfold) {
    const before = standard.get(title)!;
    const what = `${title}: ${Math.round(ms)} ms, wait ${Math.round(longestWaitMs)} ms; grew`;
    report(what, ms / Math.max(before.ms, LEAST_COMPARED_MS), 'times', { atMost: GOAL.growth });
  }
  const waits = [...standard.values(), ...tenfold.values()].map(({ longestWaitMs }) => longestWaitMs);
  report("another client's longest wait during any of them", Math.max(...waits), 'ms', { atMost: GOAL.waitMs });
}

async function timeCold(rig: Rig, { wire }: ReadRequest): Promise<Timing> {
  await rig.restart();
  const poll = (): Promise<unknown> => rig.call('GET rdeps', { project: 'other', of: pathOf(0) });
  await poll();
  let [isRunning, longestWaitMs] = [true, 0];
  const keepPolling = async (): Promise<void> => {
    for (; isRunning; await sleep(POLL_PAUSE_MS)) longestWaitMs = Math.max(longestWaitMs, await timeMs(poll));
  };
  const [ms] = await Promise.all([timeMs(() => rig.drain(wire)).finally(() => (isRunning = false)), keepPolling()]);
  return { ms, longestWaitMs };
}
