import { join } from 'node:path';
import { changeGraph, generateGraph, pathOf, writePeek } from '../graph';
import { medianMs, range, report } from '../measure';
import type { Rig } from '../rig';

const SNAPSHOT_COUNT = 500;
const CACHE_MB = 256;

export async function benchSnapshots(rig: Rig): Promise<void> {
  const graph = generateGraph(20_000);
  const file = join(rig.folder, 'peek.json');
  const commitOf = (at: number): string => at.toString(16).padStart(8, '0');
  for (const at of range(SNAPSHOT_COUNT)) {
    writePeek(file, changeGraph(graph, 0.005, at + 1));
    await rig.import({ project: 'many', commit: commitOf(at), branch: 'main' }, [file]);
  }
  await rig.import({ project: 'one', commit: commitOf(0), branch: 'main' }, [file]);
  report(`${SNAPSHOT_COUNT} snapshots of 20,000 targets: database`, (await rig.databaseBytes()) / 2 ** 20, 'MB');

  await rig.restart({ BUILDATLAS_CACHE_MB: String(CACHE_MB) });
  const queryMs = (project: string): Promise<number> =>
    medianMs(range(201), (hub) => rig.call('GET rdeps', { project, of: pathOf(hub) }));
  for (const warmUp of ['one', 'many']) await queryMs(warmUp);
  report('rdeps on the only snapshot', await queryMs('one'), 'ms');
  report(`rdeps on the newest of ${SNAPSHOT_COUNT}`, await queryMs('many'), 'ms');
  for (const at of range(SNAPSHOT_COUNT)) {
    await rig.call('GET rdeps', { project: 'many', snapshot: commitOf(at), of: pathOf(0) });
    if ((at + 1) % (SNAPSHOT_COUNT / 2) === 0)
      report(`peak memory after visiting ${at + 1}, with a cache of ${CACHE_MB} MB`, rig.peakMemoryMb(), 'MB');
  }
}
