import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from '@/lib/builds/trend';
import { CLI } from '@/scripts/scratch-server';
import { range, report, timeMs } from '../measure';
import type { Rig } from '../rig';

const FILE_COUNT = 200_000;
const CHANGED_FILES = 10;
const HISTORY_LENGTH = 1000;
const SCANNED_COMMITS = 20;

const pathOf = (file: number): string => `services/s${file % 400}/src/module${file % 25}/source_file_${file}.ts`;

/** A scan of a repository whose export is tiny, so that nearly all of its time is what git adds. */
export async function benchCommits(rig: Rig): Promise<void> {
  const root = join(rig.folder, 'repository');
  const bare = join(rig.folder, 'without-git');
  const lock = JSON.stringify({ name: 'app', lockfileVersion: 3, packages: { '': { name: 'app', version: '1.0.0' } } });
  for (const folder of [root, bare]) mkdirSync(folder);
  writeFileSync(join(bare, 'package-lock.json'), lock);
  const git = (args: string[], input?: string): void => void execFileSync('git', args, { cwd: root, input });
  const entry = (path: string, text: string): string => `M 100644 inline ${path}\ndata ${text.length}\n${text}\n`;
  const commit = (number: number, entries: string[]): string =>
    `commit refs/heads/history\ncommitter Team <team@example.com> ${1.7e9 + number} +0000\ndata 6\nChange\n${entries.join('')}`;
  const edits = range(HISTORY_LENGTH + SCANNED_COMMITS).map((number) => {
    const files = range(CHANGED_FILES).map((at) => ((number * CHANGED_FILES + at) * 7919) % FILE_COUNT);
    return commit(
      number + 1,
      files.map((file) => entry(pathOf(file), `${file} ${number}`)),
    );
  });
  const first = commit(0, [
    entry('package-lock.json', lock),
    ...range(FILE_COUNT).map((file) => entry(pathOf(file), `${file}`)),
  ]);
  git(['init', '--quiet', '--initial-branch=main']);
  git(['fast-import', '--quiet'], first + edits.join(''));

  const scanMs = (folder: string, project: string): Promise<number> =>
    timeMs(() =>
      execFileSync(process.execPath, [CLI, 'scan', folder, '--url', rig.url, '--project', project], { stdio: 'pipe' }),
    );
  const times = { bare: [] as number[], git: [] as number[] };
  let firstBytes = 0;
  for (const step of range(SCANNED_COMMITS + 1)) {
    git(['reset', '--quiet', '--hard', `history~${SCANNED_COMMITS - step}`]);
    times.bare.push(await scanMs(bare, 'bare'));
    times.git.push(await scanMs(root, 'large'));
    if (step === 0) firstBytes = await rig.databaseBytes();
  }
  const bareMs = median(times.bare)!;
  report('a scan of one lockfile, without git', bareMs, 'ms');
  report('what 200,000 tracked files and 1,000 commits add to the first scan', times.git[0]! - bareMs, 'ms');
  report('what they add to the scan of each later commit', median(times.git.slice(1))! - bareMs, 'ms', {
    atMost: 2000,
  });
  const addedKb = ((await rig.databaseBytes()) - firstBytes) / SCANNED_COMMITS / 1000;
  report(`database growth for a commit that changes ${CHANGED_FILES} files`, addedKb, 'kB', { atMost: 50 });
}
