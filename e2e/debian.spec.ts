import { execFileSync } from 'node:child_process';
import { lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from './fixtures';

/** A root that mmdebstrap made. It takes the network and root's rights to make one, so `.ci/run` does that. */
const ROOT = process.env.E2E_DEBIAN_ROOT;

test('in a real Debian root that umoci packed, every path has the packages that dpkg-query gives', async ({
  cli,
  folder,
  request,
  project,
}) => {
  test.skip(!ROOT, 'E2E_DEBIAN_ROOT is not set');
  const run = (command, ...args) =>
    execFileSync(command, args, { cwd: folder.path, encoding: 'utf8', maxBuffer: 1 << 28 });
  run('umoci', 'init', '--layout', 'debian');
  run('umoci', 'new', '--image', 'debian:real');
  run('umoci', 'insert', '--image', 'debian:real', ROOT, '/');
  run('tar', 'cf', 'image.tar', '-C', 'debian', '.');
  const imported = cli(['import', 'image.tar']);
  expect(imported.status, imported.stderr).toBe(0);

  const lines = run('dpkg-query', `--admindir=${ROOT}/var/lib/dpkg`, '-S', '*').trim().split('\n');
  const said = (word) =>
    lines.flatMap((line) => new RegExp(`^diversion by (\\S+) ${word}: (.*)`).exec(line)?.slice(1).join(' ') ?? []);
  const diversions = new Map(said('from').map((from, at) => [from.split(' ')[1], said('to')[at].split(' ')]));
  const expected = new Set();
  for (const line of lines.filter((one) => !one.includes('diversion '))) {
    const [names, listed] = line.split(/: (.*)/);
    for (const name of names.split(', ').map((one) => one.split(':')[0])) {
      const [by, to] = diversions.get(listed) ?? [name];
      const path = join(ROOT, by === name ? listed : to);
      if (lstatSync(path, { throwIfNoEntry: false })?.isDirectory() === false)
        expected.add(`${join(realpathSync(dirname(path)), basename(path)).slice(ROOT.length)} pkg:${name}`);
    }
  }
  const { items, next } = await (await request.get(`/api/v1/projects/${project}/producers?path=*&limit=10000`)).json();
  expect([next, expected.size > 3000]).toEqual([null, true]);
  expect(items.flatMap((item) => (item.package ? `${item.path} ${item.package}` : [])).sort()).toEqual(
    [...expected].sort(),
  );
  expect(new Set(items.map(({ path }) => path)).size).toBe(run('find', ROOT, '!', '-type', 'd', '-printf', 'x').length);
});
