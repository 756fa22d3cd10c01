/** Checks a fresh server against the corpus of real inputs, and the suites, in the given folder. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { startScratchServer } from '../scripts/scratch-server.js';
import { checkImages } from './check-images.js';
import { checkNames } from './check-names.js';
import { checkMaps } from './check-maps.js';

const SUITES = ['changes', 'inputs', 'libraries', 'rebuilds', 'images'];

const [shared = '../shared'] = process.argv.slice(2);
const server = await startScratchServer();

/** @param {string} program @param {string[]} args */
async function check(program, args) {
  const env = { ...process.env, BUILDATLAS_URL: server.url };
  const [exitCode] = await once(spawn(program, args, { stdio: 'inherit', env }), 'exit');
  if (exitCode !== 0) process.exitCode = exitCode ?? 1;
}

try {
  await check(process.execPath, [
    join(shared, 'tools', 'check-corpus.mjs'),
    '--url',
    server.url,
    join(shared, 'corpus'),
  ]);
  // Before the suites, which hold made-up secrets.
  await checkNames(server.url);
  for (const suite of SUITES) await check(join(shared, 'tools', 'check-suite'), [join(shared, 'suites', suite)]);
  // That suite's other scenarios compare times, and are run by hand.
  for (const name of ['check-through-pipe', 'one-file-command'])
    await check(process.execPath, [join(shared, 'suites', 'server', 'scenarios', `${name}.mjs`)]);
  await checkImages(server.url, join(shared, 'corpus'));
  await checkMaps(server.url, join(shared, 'corpus'));
} finally {
  await server.remove();
}
