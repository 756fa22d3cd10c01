/** `buildatlas affected` in a git checkout, and the impact screen. .ci/check-impact.js compares the lists with the build tools. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from './fixtures';

const MAKEFILE = `all: app.out clock.out
app.out: $(wildcard app/*.txt)
\tcat $^ > $@
clock.out: clock/zones.txt
\tcat $^ > $@
`;
const FILES = { Makefile: MAKEFILE, 'app/a.txt': 'a', 'app/b.txt': 'b', 'clock/zones.txt': 'z', 'README.md': '' };

test.skip(spawnSync('make', ['--version']).status !== 0, 'make is not installed');

function repository(cwd: string) {
  const git = (...args) =>
    spawnSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], { cwd });
  git('init', '-b', 'main');
  const commit = () => [git('add', '-A'), git('commit', '-m', 'Change')];
  commit();
  return { git, commit };
}

test('--base counts what the branch deleted and edited, and not what main did since', async ({
  cli,
  folder,
  page,
  project,
}) => {
  folder.write(FILES);
  const { git, commit } = repository(folder.path);
  cli(['scan']);
  git('branch', 'topic');
  folder.write({ 'clock/zones.txt': 'later' });
  commit();
  cli(['scan']);
  git('checkout', 'topic');
  git('rm', 'app/b.txt');
  folder.write({ 'README.md': 'edited' });
  commit();
  expect(cli(['affected', '--base', 'main'])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('has no snapshot'),
  });

  cli(['scan']);
  const headline = 'This change affects at least 2 targets (tests are not marked in make); 1 path is in no target';
  expect(cli(['affected', '--base', 'main'])).toMatchObject({
    lines: ['app.out', 'all'],
    stderr: expect.stringContaining(headline),
  });
  expect(cli(['affected', '--base', 'origin/main', '--markdown']).lines[0]).toBe(`### ${headline}`);
  expect(cli(['affected', '--base', 'HEAD^', '--strict']).lines).toContain('clock.out');
  expect(cli(['affected', '--base', 'nowhere']).status).toBe(1);
  expect(cli(['affected']).status).toBe(2);

  await page.goto(`/p/${project}/impact?snapshot=topic&base=main`);
  await expect(page.getByText(headline)).toBeVisible();
  await expect(page.getByRole('row', { name: /^app\.out/ })).toContainText('app/b.txt');
  await page.getByRole('checkbox', { name: /^Strict/ }).check();
  await expect(page.getByRole('heading', { name: '1 path that may affect everything' })).toBeVisible();
  await expect(page.getByRole('row', { name: /^clock\.out/ })).toContainText('strict mode');

  folder.write({ 'clock/zones.txt': 'uncommitted' });
  expect(cli(['affected', '--base', 'main'])).toMatchObject({
    lines: expect.arrayContaining(['clock.out']),
    stderr: expect.stringContaining('uncommitted changes'),
  });
  cli(['scan']);
  expect(JSON.parse(cli(['affected', '--base', 'main', '--json']).stdout)).toMatchObject({
    snapshot: { uncommitted: true },
    affectedCount: 3,
    notes: [],
  });
});

test('--base works where only a folder of the repository is scanned', ({ cli, folder }) => {
  folder.write(Object.fromEntries(Object.entries(FILES).map(([path, text]) => [`native/${path}`, text])));
  const { git, commit } = repository(folder.path);
  cli(['scan', join(folder.path, 'native')]);
  git('checkout', '-b', 'topic');
  folder.write({ 'native/clock/zones.txt': 'edited', 'web/index.js': '' });
  commit();
  cli(['scan', join(folder.path, 'native')]);
  expect(cli(['affected', '--base', 'main'])).toMatchObject({
    lines: ['clock.out', 'all'],
    stderr: expect.stringContaining('No target has ../web/index.js'),
  });
});

test("a Makefile's chores claim no source", ({ cli, folder }) => {
  folder.write({ Makefile: '.PHONY: lint\nlint:\n\truff check\n', 'src/app.py': '' });
  expect(cli(['scan', '--include', 'Makefile']).status).toBe(0);
  expect(JSON.parse(cli(['affected', 'src/app.py', '--json']).stdout)).toMatchObject({
    items: [],
    unmatched: ['src/app.py'],
  });
});
