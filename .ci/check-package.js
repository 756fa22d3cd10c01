/** Installs Buildatlas outside the checkout, from its tarball or with --git from a git URL, and uses it as a new user would. */
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { ROOT, run } from '../scripts/run.js';
import { startScratchServer } from '../scripts/scratch-server.js';

const folder = mkdtempSync(join(tmpdir(), 'buildatlas-package-'));
chmodSync(folder, 0o755);
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
// Node itself may lie in a home folder that is closed to the other user.
const node = join(folder, 'node');
const isFromGit = process.argv.includes('--git');
const cli = join(folder, isFromGit ? 'node_modules/.bin' : 'bin', 'buildatlas');
const peek = join(folder, isFromGit ? '' : 'lib', 'node_modules/buildatlas/examples/pants/peek.json');

function install() {
  if (isFromGit) run('npm', ['install', '--prefix', folder, `git+${pathToFileURL(ROOT).href}`], { quiet: true });
  else {
    run('npm', ['pack', '--pack-destination', folder], { quiet: true });
    run('npm', ['install', '--global', '--prefix', folder, join(folder, String(readdirSync(folder)[0]))], {
      quiet: true,
    });
  }
  copyFileSync(process.execPath, node);
}

/** @param {string} url */
async function checkServed(url) {
  const targets = await (await fetch(`${url}/api/v1/projects/demo/targets`)).json();
  assert.equal(targets.total, 54);
  const page = await (await fetch(`${url}/p/demo/graph`)).text();
  const script = await fetch(url + /src="(\/_next\/static\/[^"]+)"/.exec(page)?.[1]);
  assert.equal(script.status, 200);
  const { icons } = await (await fetch(`${url}/manifest.webmanifest`)).json();
  for (const { src, type } of icons) assert.equal((await fetch(url + src)).headers.get('content-type'), type);
}

/**
 * @param {string} who
 * @param {{ uid?: number, gid?: number }} account
 */
async function useAs(who, account) {
  const home = join(folder, `home-${account.uid ?? 'own'}`);
  mkdirSync(home);
  chmodSync(home, 0o777);
  const spawnOptions = {
    ...account,
    cwd: home,
    env: { PATH: process.env.PATH, HOME: home, NODE_ENV: process.env.NODE_ENV },
  };
  const server = await startScratchServer({ data: join(home, 'data'), command: [node, cli], spawnOptions });
  const flags = ['--url', server.url, '--project', 'demo'];
  try {
    const imported = spawnSync(node, [cli, 'import', peek, ...flags], spawnOptions);
    assert.equal(imported.status, 0, String(imported.stderr));
    await checkServed(server.url);
  } finally {
    assert.equal(await server.stop(), 0, server.output());
  }

  const opened = spawn(node, [cli, 'open', peek, '--no-browser', ...flags], {
    ...spawnOptions,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(opened, 'close');
  try {
    for await (const line of createInterface(opened.stdout)) if (line.startsWith(`${server.url}/p/demo`)) break;
    await checkServed(server.url);
  } finally {
    opened.kill('SIGINT');
    await closed;
  }
  console.log(`The installed package serves, imports and opens for ${who}.`);
}

install();
const isRoot = process.getuid?.() === 0;
// The ordinary user goes first, and so meets the package just as root installed it.
await useAs('an ordinary user', isRoot ? { uid: 65534, gid: 65534 } : {});
if (isRoot) await useAs('root', {});
