import { median } from '@/lib/builds/trend';
import { changeGraph, generateGraph, pathOf } from '../graph';
import { range, report, timeMs } from '../measure';
import type { Rig } from '../rig';

const SNAPSHOT_COUNT = 500;
const CACHE_MB = 256;

export async function benchSnapshots(rig: Rig): Promise<void> {
  const graph = generateGraph(20_000);
  const labels = [...graph.keys()].map(pathOf);
  const commitOf = (at: number): string => at.toString(16).padStart(8, '0');
  // Only what makes the graph, and two imports at a time, or storing them would take most of an hour.
  const store = (project: string, at: number): Promise<unknown> => {
    const records = changeGraph(graph, 0.005, at + 1).map((deps, target) => ({
      address: labels[target],
      target_type: 'python_source',
      dependencies: deps.map((dep) => labels[dep]),
    }));
    const file: [string, string] = [`peek${at % 2}.json`, JSON.stringify(records, null, 1)];
    return rig.import({ project, commit: commitOf(at), branch: 'main' }, [file]);
  };
  await Promise.all(
    range(2).map(async (lane) => {
      for (let at = lane; at < SNAPSHOT_COUNT; at += 2) await store('many', at);
    }),
  );
  await store('one', 0);
  report(`${SNAPSHOT_COUNT} snapshots of 20,000 targets: database`, (await rig.databaseBytes()) / 2 ** 20, 'MB');

  await rig.restart({ BUILDATLAS_CACHE_MB: String(CACHE_MB) });
  // In turn, so that both meet the same load of the host.
  const times = { one: [] as number[], many: [] as number[] };
  for (const hub of range(401)) {
    for (const project of ['one', 'many'] as const)
      times[project].push(await timeMs(() => rig.call('GET rdeps', { project, of: pathOf(hub) })));
  }
  report('rdeps on the only snapshot', median(times.one)!, 'ms');
  report(`rdeps on the newest of ${SNAPSHOT_COUNT}`, median(times.many)!, 'ms');
  for (const at of range(SNAPSHOT_COUNT)) {
    await rig.call('GET rdeps', { project: 'many', snapshot: commitOf(at), of: pathOf(0) });
    if ((at + 1) % (SNAPSHOT_COUNT / 2) === 0)
      report(`peak memory after visiting ${at + 1}, with a cache of ${CACHE_MB} MB`, rig.peakMemoryMb(), 'MB');
  }
}
