import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { inBatches } from '@/lib/collections/collections';
import { recordsText } from '@/lib/model/portable-records';
import { generateGraph, pathOf, STANDARD_SIZE, writePeek, type Graph } from '../graph';
import { medianOf, range, report, timeMs } from '../measure';
import type { Rig } from '../rig';

const COMMIT_COUNT = 1000;
const FILES_PER_COMMIT = 5;
const EDITED_TARGET = 5000;

/** An action for each target. With `edited`, that source differs, and so does all that follows from it. */
function writeExecutionLog(path: string, graph: Graph, edited = -1): string {
  const changed = new Set([edited]);
  const fileOf = (name: string, target: number, isChanged: boolean): object => ({
    path: name,
    digest: { hash: `${target}`.padStart(64, isChanged ? 'e' : 'f') },
  });
  const outputOf = (target: number): object => fileOf(`bazel-out/${pathOf(target)}c`, target, changed.has(target));
  const fd = openSync(path, 'w');
  for (const targets of inBatches(graph.keys(), 1000)) {
    const actions = targets.map((target) => {
      if (graph[target]!.some((dep) => changed.has(dep))) changed.add(target);
      return JSON.stringify({
        commandArgs: ['compile', pathOf(target)],
        environmentVariables: [{ name: 'PATH', value: '/bin' }],
        inputs: [fileOf(pathOf(target), target, target === edited), ...graph[target]!.map(outputOf)],
        listedOutputs: [`bazel-out/${pathOf(target)}c`],
        actualOutputs: [outputOf(target)],
        mnemonic: 'Compile',
        remoteCacheHit: edited >= 0 && !changed.has(target),
        targetLabel: `//m:${target}`,
        walltime: '0.250s',
      });
    });
    writeSync(fd, `${actions.join('\n')}\n`);
  }
  closeSync(fd);
  return path;
}

export async function benchRebuilds(rig: Rig): Promise<void> {
  const graph = generateGraph(STANDARD_SIZE);
  const afterRestart = (work: () => Promise<unknown>, prepare?: () => Promise<unknown>): Promise<number> =>
    medianOf(range(3), async () => {
      await rig.restart();
      await prepare?.();
      return timeMs(work);
    });

  const log = join(rig.folder, 'execution.json');
  await rig.import({ project: 'logs' }, [writeExecutionLog(log, graph)]);
  const { builds } = await rig.import({ project: 'logs' }, [writeExecutionLog(log, graph, EDITED_TARGET)]);
  let total = 0;
  const compareMs = await afterRestart(
    async () => ({ total } = await rig.call('GET builds/{id}/reran', { project: 'logs', id: builds[0] })),
  );
  report(`two logs of 100,000 actions, of which ${total} ran again, cold`, compareMs, 'ms', { atMost: 3000 });

  const project = 'costs';
  const steps = range(STANDARD_SIZE).map((target) => ({
    record: 'step' as const,
    label: pathOf(target),
    outcome: 'success' as const,
    durationMs: target % 900,
  }));
  await rig.import({ project, commit: `c${COMMIT_COUNT - 1}` }, [
    writePeek(join(rig.folder, 'peek.json'), graph),
    ['build.jsonl', recordsText([{ record: 'build', system: 'pants', outcome: 'success' }, ...steps])],
  ]);
  const commits = range(COMMIT_COUNT).map((at) => ({
    id: `c${at}`,
    parents: at === 0 ? [] : [`c${at - 1}`],
    time: new Date(1.7e12 + at * 3_600_000).toISOString(),
    paths: range(FILES_PER_COMMIT).map((file) => pathOf(((at * FILES_PER_COMMIT + file) * 7919) % STANDARD_SIZE)),
  }));
  await rig.call('POST commits', { project, commits });
  const rank = async (days = 90): Promise<unknown> => ({ total } = await rig.call('GET hotspots', { project, days }));
  const coldMs = await afterRestart(rank);
  report(`ranking ${total} hot spots of 1,000 commits, with loading the graph`, coldMs, 'ms');
  report('the same, once the graph is open', await afterRestart(rank, () => rank(1)), 'ms', { atMost: 2000 });
  report('the ten best cuts, after that', await afterRestart(() => rig.call('GET cuts', { project }), rank), 'ms');
}
