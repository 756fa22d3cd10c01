import { statSync } from 'node:fs';
import { join } from 'node:path';
import { generateGraph, pathOf, STANDARD_SIZE, writePeek } from '../graph';
import { medianMs, medianOf, range, report } from '../measure';
import type { Rig } from '../rig';
import { restartWarm, timeImport } from './imports';

export async function benchTenfold(rig: Rig): Promise<void> {
  const measure = async (name: string, size: number): Promise<{ importMs: number; queryMs: number }> => {
    const file = writePeek(join(rig.folder, 'peek.json'), generateGraph(size));
    let project = '';
    const importMs = await medianOf(range(3), async (run) => {
      await restartWarm(rig);
      return timeImport(rig, (project = `${name}-${run}`), file, pathOf(0));
    });
    const queryMs = await medianMs(range(21), (hub) => rig.call('GET rdeps', { project, of: pathOf(hub + 1) }));
    report(`${name} (${Math.round(statSync(file).size / 2 ** 20)} MB): upload to queryable`, importMs, 'ms');
    report(`${name}: rdeps of a hub`, queryMs, 'ms');
    return { importMs, queryMs };
  };
  const standard = await measure('standard', STANDARD_SIZE);
  const tenfold = await measure('tenfold', 10 * STANDARD_SIZE);
  report('tenfold against standard: import', tenfold.importMs / standard.importMs, 'times', { atMost: 11 });
  report('tenfold against standard: rdeps', tenfold.queryMs / standard.queryMs, 'times', { atMost: 12 });
  report('tenfold: peak memory of the server', rig.peakMemoryMb(), 'MB', { atMost: 4096 });
}
