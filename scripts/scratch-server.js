/** A production server on a free port and a data folder of its own, for tests, benchmarks and the corpus check. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './run.js';

export const CLI = join(ROOT, 'bin', 'buildatlas.js');

/**
 * @typedef {object} ScratchServer
 * @property {string} url
 * @property {string} data
 * @property {import('node:child_process').ChildProcess} process
 * @property {() => string} output All that it has printed.
 * @property {(signal?: NodeJS.Signals) => Promise<number | null>} stop Gives its exit code, and keeps the data.
 * @property {() => Promise<void>} remove Stops it, and deletes the data.
 */

/**
 * @param {{ data?: string, args?: string[], env?: Record<string, string>, command?: string[], spawnOptions?: import('node:child_process').SpawnOptions }} [options]
 * @returns {Promise<ScratchServer>} Rejects with what the server printed, if it ends before it is ready.
 */
export async function startScratchServer({
  data = mkdtempSync(join(tmpdir(), 'buildatlas-data-')),
  args = [],
  env,
  command: [program = process.execPath, cli = CLI] = [],
  spawnOptions,
} = {}) {
  const child = spawn(program, [cli, 'serve', '--port', '0', '--data', data, ...args], {
    // Never the database of whoever runs the tests.
    env: { ...process.env, DATABASE_URL: '', ...env },
    ...spawnOptions,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const closed = once(child, 'close');
  let output = '';
  /** @type {string} */
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream?.on('data', (chunk) => {
        output += chunk;
        const address = /running at (\S+),/.exec(output)?.[1];
        if (address) resolve(address);
      });
    }
    void closed.then(([exitCode]) => reject(Object.assign(new Error(output.trim()), { exitCode })));
  });
  /** @type {ScratchServer['stop']} */
  const stop = async (signal = 'SIGTERM') => {
    child.kill(signal);
    return (await closed)[0];
  };
  const remove = async () => {
    await stop();
    rmSync(data, { recursive: true, force: true });
  };
  return { url, data, process: child, output: () => output, stop, remove };
}
