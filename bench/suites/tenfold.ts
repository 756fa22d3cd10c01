import { statSync } from 'node:fs';
import { join } from 'node:path';
import { generateGraph, pathOf, STANDARD_SIZE, writePeek } from '../graph';
import { medianMs, range, report } from '../measure';
import type { Rig } from '../rig';
import { restartWarm, timeImport } from './imports';

export async function benchTenfold(rig: Rig): Promise<void> {
  const measure = async (project: string, size: number): Promise<{ importMs: number; queryMs: number }> => {
    const file = writePeek(join(rig.folder, 'peek.json'), generateGraph(size));
    await restartWarm(rig);
    const importMs = await timeImport(rig, project, file, pathOf(0));
    const queryMs = await medianMs(range(21), (hub) => rig.call('GET rdeps', { project, of: pathOf(hub + 1) }));
    report(`${project} (${Math.round(statSync(file).size / 2 ** 20)} MB): upload to queryable`, importMs, 'ms');
    report(`${project}: rdeps of a hub`, queryMs, 'ms');
    return { importMs, queryMs };
  };
  const standard = await measure('standard', STANDARD_SIZE);
  const tenfold = await measure('tenfold', 10 * STANDARD_SIZE);
  report('tenfold against standard: import', tenfold.importMs / standard.importMs, 'times', { atMost: 12 });
  report('tenfold against standard: rdeps', tenfold.queryMs / standard.queryMs, 'times', { atMost: 12 });
  report('tenfold: peak memory of the server', rig.peakMemoryMb(), 'MB', { atMost: 4096 });
}
