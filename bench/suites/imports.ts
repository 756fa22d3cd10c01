import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { withBazel } from '../bazel';
import {
  bazelLabelOf,
  changeGraph,
  generateGraph,
  pathOf,
  STANDARD_SIZE,
  writePeek,
  writeStreamedProto,
} from '../graph';
import { writeBuild } from '../large-data';
import { medianMs, medianOf, range, report, timeMs } from '../measure';
import type { Rig } from '../rig';

const RUNS = range(3);
const READER_COUNT = 20;
/** A reader is a person or a script that uses each answer before it asks again. */
const READER_PAUSE_MS = 100;

/** A new process, so that its peak memory is that of one import; but one that has answered before, as a real one has. */
export async function restartWarm(rig: Rig): Promise<void> {
  await rig.restart();
  await timeImport(rig, 'warm-up', writePeek(join(rig.folder, 'small.json'), generateGraph(500)), pathOf(0));
}

/** From the first byte of the upload to the answer of the first query. */
export function timeImport(rig: Rig, project: string, file: string, hub: string): Promise<number> {
  return timeMs(async () => {
    await rig.import({ project }, [file]);
    await rig.call('GET rdeps', { project, of: hub });
  });
}

export async function benchImports(rig: Rig): Promise<void> {
  const graph = generateGraph(STANDARD_SIZE);
  const benchFormat = async (name: string, file: string, hub: string): Promise<number> => {
    const peaks: number[] = [];
    const importMs = await medianOf(RUNS, async (run) => {
      await restartWarm(rig);
      const runMs = await timeImport(rig, `${name}-${run}`, file, hub);
      peaks.push(rig.peakMemoryMb());
      return runMs;
    });
    report(`${name} (${Math.round(statSync(file).size / 2 ** 20)} MB): upload to queryable`, importMs, 'ms');
    report(`${name}: peak memory of the server`, Math.max(...peaks), 'MB', { atMost: 1024 });
    return importMs;
  };

  const peek = writePeek(join(rig.folder, 'peek.json'), graph);
  const text = readFileSync(peek, 'utf8');
  const parseMs = await medianMs(RUNS, () => JSON.parse(text));
  const emptyBytes = await rig.databaseBytes();
  const peekMs = await benchFormat('peek', peek, pathOf(0));
  report(`peek: against a bare JSON.parse (${Math.round(parseMs)} ms)`, peekMs / parseMs, 'times', { atMost: 6 });

  const fullBytes = await rig.databaseBytes();
  const next = writePeek(join(rig.folder, 'next.json'), changeGraph(graph, 0.01, 1));
  const nextMs = await medianOf(RUNS, async (run) => {
    await restartWarm(rig);
    await rig.call('GET rdeps', { project: `peek-${run}`, of: pathOf(0) });
    return timeImport(rig, `peek-${run}`, next, pathOf(0));
  });
  const addedBytes = (await rig.databaseBytes()) - fullBytes;
  report('first snapshot: database bytes', (fullBytes - emptyBytes) / RUNS.length / 2 ** 20, 'MB');
  report('next snapshot, 1% changed: bytes', (100 * addedBytes) / (fullBytes - emptyBytes), '%', { atMost: 5 });
  report('next snapshot, 1% changed: time', (100 * nextMs) / peekMs, '%', { atMost: 50 });
  await benchReaders(rig, 'peek-2', () => rig.import({ project: 'busy' }, [peek]));

  const build = writeBuild(join(rig.folder, 'build.jsonl'), 200_000, 1);
  const buildMs = await medianMs(RUNS, (run) => rig.import({ project: `build-${run}` }, [build]));
  report('a build of 200,000 steps and 200,000 tests, as records', buildMs, 'ms');

  const protoMs = await benchFormat(
    'streamed-proto',
    writeStreamedProto(join(rig.folder, 'query.pb'), graph),
    bazelLabelOf(0),
  );
  report('streamed-proto: against a bare JSON.parse of the peek file', protoMs / parseMs, 'times', { atMost: 15 });
  let exported: { file: string; ms: number } | undefined;
  await withBazel(rig.folder, graph, async (query) => {
    let file = '';
    const ms = await medianMs(RUNS, async () => (file = await query('deps(//...)', 'xml')));
    exported = { file, ms };
  });
  if (!exported) return;
  const xmlMs = await benchFormat('xml', exported.file, bazelLabelOf(0));
  report(`xml: against Bazel writing it (${Math.round(exported.ms)} ms)`, xmlMs / exported.ms, 'times', { atMost: 1 });
}

async function benchReaders(rig: Rig, project: string, load: () => Promise<unknown>): Promise<void> {
  const times: number[] = [];
  let isLoading = true;
  let errorCount = 0;
  let hub = 0;
  const read = async (): Promise<void> => {
    while (isLoading) {
      times.push(await timeMs(() => rig.call('GET rdeps', { project, of: pathOf(++hub) }).catch(() => errorCount++)));
      await sleep(READER_PAUSE_MS);
    }
  };
  await Promise.all([load().finally(() => (isLoading = false)), ...range(READER_COUNT).map(read)]);
  const p95 = times.sort((a, b) => a - b)[Math.floor(0.95 * times.length)]!;
  report(`${READER_COUNT} readers during an import: p95 of ${times.length} queries`, p95, 'ms', { atMost: 300 });
  report(`${READER_COUNT} readers during an import: errors`, errorCount, '', { atMost: 0 });
}
