/** `npm run bench -- [SUITE...]`. docs/performance.md gives the method and the current figures. */
import { cpus, totalmem } from 'node:os';
import { report, watchStolenTime } from './measure';
import { Rig } from './rig';
import { benchCommits } from './suites/commits';
import { benchFiles } from './suites/files';
import { benchHistory } from './suites/history';
import { benchImages } from './suites/images';
import { benchImports } from './suites/imports';
import { benchLibraries } from './suites/libraries';
import { benchLive } from './suites/live';
import { benchOwners } from './suites/owners';
import { benchQueries } from './suites/queries';
import { benchReads } from './suites/reads';
import { benchRebuilds } from './suites/rebuilds';
import { benchScreens } from './suites/screens';
import { benchSnapshots } from './suites/snapshots';
import { benchTenfold } from './suites/tenfold';

const SUITES: Record<string, (rig: Rig) => Promise<void>> = {
  screens: benchScreens,
  queries: benchQueries,
  imports: benchImports,
  files: benchFiles,
  images: benchImages,
  owners: benchOwners,
  libraries: benchLibraries,
  history: benchHistory,
  live: benchLive,
  rebuilds: benchRebuilds,
  commits: benchCommits,
  snapshots: benchSnapshots,
  tenfold: benchTenfold,
  reads: benchReads,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
const unknown = names.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) throw new Error(`There is no suite "${unknown}". There are: ${Object.keys(SUITES).join(', ')}.`);

// PostgreSQL would outlive this process, so Ctrl-C has to reach the clean-up below.
const interrupted = new Promise((_, reject) => process.on('SIGINT', () => reject(new Error('Interrupted.'))));
const memoryGb = Math.round(totalmem() / 2 ** 30);
console.log(`${cpus().length} cores of ${cpus()[0]?.model}, ${memoryGb} GB, Node ${process.version}`);
for (const name of names) {
  console.log(`\n## ${name}`);
  const stolenShare = watchStolenTime();
  const rig = await Rig.start();
  try {
    await Promise.race([SUITES[name]!(rig), interrupted]);
    report('processor time that the host gave to other machines', 100 * stolenShare(), '%');
  } finally {
    await rig.remove();
  }
}
