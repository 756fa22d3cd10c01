import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { median } from '@/lib/builds/trend';
import { range, report, timeMs } from '../measure';
import type { Rig } from '../rig';

const FILE_COUNT = 100_000;
const FILES_PER_PACKAGE = 200;
/** Most files are small, and a few hold most of the bytes: 1 GB in all. */
const sizeOf = (file: number): number => (file % 1000 === 0 ? 6_000_000 : 4000);

function shell(script: string, cwd: string): string {
  return execFileSync('sh', ['-ec', script], { cwd, encoding: 'utf8' });
}

/** As `docker save` writes it, with one layer in which dpkg has every file. */
function writeImage(folder: string): string {
  const root = join(folder, 'root');
  const stanzas = range(FILE_COUNT / FILES_PER_PACKAGE).map((number) => {
    for (const path of [`usr/share/p${number}`, 'var/lib/dpkg/info']) mkdirSync(join(root, path), { recursive: true });
    const paths = range(FILES_PER_PACKAGE).map((at) => `/usr/share/p${number}/file-${at}.dat`);
    paths.forEach((path, at) => writeFileSync(root + path, randomBytes(sizeOf(number * FILES_PER_PACKAGE + at))));
    writeFileSync(join(root, `var/lib/dpkg/info/p${number}.list`), paths.join('\n'));
    return `Package: p${number}\nStatus: install ok installed\nVersion: 1\nDepends: p${number >> 1}\n`;
  });
  writeFileSync(join(root, 'var/lib/dpkg/status'), stanzas.join('\n'));
  const digest = shell('mkdir one; tar cf one/layer.tar -C root .; rm -r root; sha256sum one/layer.tar', folder).slice(
    0,
    64,
  );
  writeFileSync(
    join(folder, 'config'),
    JSON.stringify({ architecture: 'amd64', rootfs: { diff_ids: [`sha256:${digest}`] } }),
  );
  const config = `${shell('sha256sum config', folder).slice(0, 64)}.json`;
  writeFileSync(
    join(folder, 'manifest.json'),
    JSON.stringify([{ Config: config, RepoTags: ['large:1'], Layers: ['one/layer.tar'] }]),
  );
  shell(`mv config ${config}; tar cf image.tar one ${config} manifest.json; rm -r one`, folder);
  return join(folder, 'image.tar');
}

export async function benchImages(rig: Rig): Promise<void> {
  const image = writeImage(rig.folder);
  const ours: number[] = [];
  const theirs: number[] = [];
  const memory: { idle: number; peak: number }[] = [];
  for (const run of range(3)) {
    const unpack =
      'mkdir -p out/root; cd out; tar xf ../image.tar; tar xf one/layer.tar -C root; find . -type f -exec sha256sum {} + > ../sums';
    theirs.push(await timeMs(() => shell(unpack, rig.folder)));
    rmSync(join(rig.folder, 'out'), { recursive: true });
    await rig.restart();
    // Its threads start in the background.
    await sleep(3000);
    const idle = rig.peakMemoryMb();
    ours.push(await timeMs(() => rig.import({ project: `run-${run}` }, [image])));
    memory.push({ idle, peak: rig.peakMemoryMb() });
  }
  report('tar and sha256sum, on an image of 1 GB and 100,000 files', median(theirs)!, 'ms');
  report('its import, from the upload to the answer', median(ours)!, 'ms');
  report('as a multiple of theirs', median(ours)! / median(theirs)!, 'x', { atMost: 2 });
  report(
    'memory that the import adds to the idle server',
    Math.max(...memory.map(({ idle, peak }) => peak - idle)),
    'MB',
    { atMost: 500 },
  );
  report("the whole server's peak memory", Math.max(...memory.map(({ peak }) => peak)), 'MB', { atMost: 500 });
  report(
    'the first question about a file',
    await timeMs(() => rig.call('GET file', { project: 'run-0', path: '/usr/share/p7/file-7.dat' })),
    'ms',
  );
}
