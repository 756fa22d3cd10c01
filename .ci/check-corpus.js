/** Checks a fresh server against the corpus of real inputs in the given folder. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { startScratchServer } from '../scripts/scratch-server.js';
import { checkImages } from './check-images.js';

const [shared = '../shared'] = process.argv.slice(2);
const server = await startScratchServer();
const checker = [join(shared, 'tools', 'check-corpus.mjs'), '--url', server.url, join(shared, 'corpus')];
try {
  const [exitCode] = await once(spawn(process.execPath, checker, { stdio: 'inherit' }), 'exit');
  process.exitCode = exitCode ?? 1;
  await checkImages(server.url, join(shared, 'corpus'));
} finally {
  await server.remove();
}
