import { join } from 'node:path';
import { folderOf, generateGraph, pathOf, STANDARD_SIZE, TARGETS_PER_FOLDER, writePeek } from '../graph';
import { medianOf, range, report, timeMs } from '../measure';
import type { Rig } from '../rig';

const project = 'standard';

/** Mostly folders, as in real files, with some patterns that may match at any depth. */
function patternOf(rule: number): string {
  const target = rule * TARGETS_PER_FOLDER;
  if (rule % 10 === 1) return `m${target}*.py`;
  if (rule % 10 === 2) return `/src/**/part${rule % 25}/m${target}.py`;
  return rule % 10 === 3 ? `/${folderOf(target)}/*.py` : `/${folderOf(target)}/`;
}

export async function benchOwners(rig: Rig): Promise<void> {
  const rules = range(5000).map((rule) => `${patternOf(rule)} @org/team${rule % 200}`);
  const peek = writePeek(join(rig.folder, 'peek.json'), generateGraph(STANDARD_SIZE));
  await rig.import({ project }, [peek, ['CODEOWNERS', rules.join('\n')]]);
  const resolveMs = await medianOf(range(3), async () => {
    await rig.restart();
    await rig.call('GET consumers', { project, path: pathOf(0) });
    return timeMs(() => rig.call('GET targets', { project, owner: ['@org/team4'] }));
  });
  report('5,000 rules over 100,000 targets', resolveMs, 'ms', { atMost: 2000 });
}
