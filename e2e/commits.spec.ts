/** Commits and branches, with real git, Make and a C compiler. */
import { spawnSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI } from '../scripts/scratch-server.js';
import { expect, test } from './fixtures';
import { gitIn } from './git';

const FILES = {
  Makefile: 'app: main.o util.o\n\tcc -o $@ $^\nmain.o: util.h\n',
  '.gitignore': '*.o\napp\nclone\n',
  'main.c': '#include "util.h"\nint main() { return util(); }\n',
  'util.c': 'int util() { return 0; }\n',
  'util.h': 'int util();\n',
};

test.beforeEach(({ folder }) => {
  test.skip(spawnSync('sh', ['-c', 'command -v make && command -v cc']).status !== 0, 'make or cc is not installed');
  folder.write(FILES);
  const { git, commit } = gitIn(folder.path);
  git('init', '-b', 'main');
  git('remote', 'add', 'origin', 'https://ci:hunter2-hunter2@github.com/example/shop.git');
  commit('Start');
});

const jsonOf = ({ stdout, stderr }) => {
  expect(stdout, stderr).not.toBe('');
  return JSON.parse(stdout);
};

test('from a failed build to the commit and the file that broke it', async ({ cli, folder, page, project }) => {
  const { commit } = gitIn(folder.path);
  cli(['scan']);
  expect(cli(['run', '--', 'make']).status).toBe(0);
  folder.write({ 'util.h': 'int util(int);\n' });
  const culprit = commit('Pass a number to util, as asked by ops@example.com');
  folder.write({ 'notes.txt': 'x' });
  commit('Add notes');
  cli(['scan']);
  expect(cli(['run', '--', 'make', '-B']).status).toBe(2);

  await page.goto(`/p/${project}/builds`);
  await page.getByRole('link', { name: 'make -B' }).click();
  const suspects = page.getByRole('list', { name: 'Suspects' });
  await expect(suspects).toContainText('Pass a number to util, as asked by [e-mail address] · Build team');
  await expect(suspects).not.toContainText('Add notes');
  await expect(suspects.getByRole('link', { name: culprit.slice(0, 8) })).toHaveAttribute(
    'href',
    `https://github.com/example/shop/commit/${culprit}`,
  );
  await expect(page.getByRole('link', { name: 'Open on GitHub' })).toHaveAttribute(
    'href',
    /\/blob\/\w{40}\/main\.c#L2$/,
  );
  await suspects.getByRole('link', { name: 'util.h' }).click();
  await expect(page.getByRole('heading', { name: 'util.h' })).toBeVisible();
  await expect(page.getByRole('link', { name: 'Open on GitHub' })).toHaveAttribute('href', /\/blob\/\w{40}\/util\.h$/);

  await page.goto(`/p/${project}/compare`);
  await expect(page.getByRole('region', { name: 'Commits' }).getByRole('listitem')).toHaveCount(2);
  await page.goto(`/p/${project}/imports`);
  await page.getByRole('button', { name: 'Settings' }).click();
  await page.getByLabel('Default branch').fill('develop');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(cli(['settings']).lines[0]).toBe('default-branch\tdevelop\tset');
});

test('odd names, a rename and a change of mode keep their commits', ({ cli, folder }) => {
  const { git, commit } = gitIn(folder.path);
  cli(['scan']);
  const names = [' space ', 'a\nb', '"quoted"', 'naïve.txt', 'M  x', ':colon'];
  folder.write(Object.fromEntries(names.map((name) => [name, name])));
  writeFileSync(Buffer.concat([Buffer.from(`${folder.path}/caf`), Buffer.of(0xe9)]), '');
  git('mv', 'util.c', 'tool.c');
  chmodSync(join(folder.path, 'main.c'), 0o755);
  const id = commit('Odd');
  cli(['scan']);
  const { added, removed, changed } = jsonOf(cli(['diff', '--json'])).files;
  const ofCommit = [...added, ...removed, ...changed].filter(({ commits }) => commits?.[0].id === id);
  expect(ofCommit.map(({ label }) => label).sort()).toEqual(
    [...names, 'caf\ufffd', 'main.c', 'tool.c', 'util.c'].sort(),
  );
});

test('a shallow clone with a detached head gives its parent, and git is trusted over the variables', ({
  cli,
  folder,
}) => {
  const { git, commit } = gitIn(folder.path);
  const first = git('rev-parse', 'HEAD');
  folder.write({ 'util.c': 'int util() { return 1; }\n' });
  const second = commit('Return 1');
  git('clone', '--depth', '1', `file://${folder.path}`, 'clone');
  gitIn(join(folder.path, 'clone')).git('checkout', '--detach');
  const env = { BUILD_SOURCEVERSION: second, BUILD_SOURCEBRANCH: 'refs/heads/main' };
  expect(jsonOf(cli(['scan', 'clone', '--json'], { env }))).toMatchObject({ commit: second, branch: 'main' });
  git('checkout', '--detach', first);
  expect(jsonOf(cli(['scan', '--json'], { env }))).toMatchObject({ commit: first, branch: null });
  expect(jsonOf(cli(['diff', '--json']))).toMatchObject({
    base: { commit: first },
    targets: { changed: [{ label: 'util.o', files: ['util.c'], commits: [{ id: second, subject: 'Return 1' }] }] },
  });
});

test('uncommitted changes are stored apart, with the files as they are on disk', ({ cli, folder }) => {
  const { snapshot } = jsonOf(cli(['scan', '--json']));
  folder.write({ 'util.c': 'int util() { return 2; }\n' });
  rmSync(join(folder.path, '.gitignore'));
  expect(jsonOf(cli(['scan', '--json'])).branch).toBe('local/main');
  expect(jsonOf(cli(['diff', 'main', 'local/main', '--json']))).toMatchObject({
    base: { id: snapshot },
    files: { changed: [{ label: 'util.c' }], removed: [{ label: '.gitignore' }] },
  });
});

test('a scan works where git is not installed', ({ cli, folder }) => {
  const make = spawnSync('sh', ['-c', 'command -v make'], { encoding: 'utf8' }).stdout.trim();
  folder.write({ 'bin/make': `#!/bin/sh\nexec ${make} "$@"\n` });
  chmodSync(join(folder.path, 'bin/make'), 0o755);
  const scanned = cli(['scan', '--json'], { env: { PATH: join(folder.path, 'bin') } });
  expect(jsonOf(scanned)).toMatchObject({ commit: null, branch: null });
  expect(cli(['rdeps', 'util.o']).lines).toEqual(['app']);
});

test('check never compares a snapshot with itself, and keeps its exit code through a closed pipe', ({
  cli,
  folder,
  project,
}) => {
  const { git, commit } = gitIn(folder.path);
  folder.write({ 'buildatlas.rules.yaml': 'builtIn:\n  file-in-no-target: { severity: error }\n' });
  commit('Add rules');
  cli(['scan']);
  expect(cli(['check', '--base', 'main'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('none before it'),
  });
  git('checkout', '-b', 'fix');
  folder.write(Object.fromEntries(Array.from({ length: 3000 }, (_, number) => [`stray-${number}.c`, ''])));
  commit('Add strays');
  expect(cli(['check', '--base', 'main']).stderr).toContain('Import the change');
  cli(['scan']);
  const line = 'set -o pipefail; "$0" "$1" check --base main --project "$2" | head -1';
  const piped = spawnSync('bash', ['-c', line, process.execPath, CLI, project], { cwd: folder.path, encoding: 'utf8' });
  expect(piped).toMatchObject({ status: 1, stdout: expect.stringContaining('stray-0.c') });
  expect(piped.stderr).not.toContain('EPIPE');
});
