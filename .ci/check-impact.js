/**
 * Fails if `buildatlas affected` leaves out a target that a real build tool rebuilds.
 * node .ci/check-impact.js [--seed N] [--changes N | --all] [--verbose] [--url SERVER] [WORKSPACE...]
 */
import { parseArgs } from 'node:util';
import { startScratchServer } from '../scripts/scratch-server.js';
import { bazel } from './impact/bazel.js';
import { cargo } from './impact/cargo.js';
import { cmake } from './impact/cmake.js';
import { compareWithTool } from './impact/compare.js';
import { go } from './impact/go.js';
import { make, makeUnbuilt } from './impact/make.js';
import { ninja } from './impact/ninja.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    changes: { type: 'string', default: '8' },
    all: { type: 'boolean' },
    verbose: { type: 'boolean' },
    url: { type: 'string' },
  },
});
// The slowest first, since two run at a time.
const waiting = [bazel, go, cargo, cmake, make, makeUnbuilt, ninja].filter(
  ({ name }) => positionals.length === 0 || positionals.includes(name),
);
if (waiting.length < positionals.length) throw new Error(`Not all of these are workspaces: ${positionals.join(' ')}`);

const server = values.url === undefined ? await startScratchServer() : undefined;
const options = {
  url: values.url ?? server?.url ?? '',
  seed: Number(values.seed),
  count: values.all ? Infinity : Number(values.changes),
};

/** @type {(name: string, outcomes: import('./impact/compare.js').Outcome[]) => void} */
function report(name, outcomes) {
  for (const { title, rebuilt, listed, missed } of outcomes) {
    if (missed.length > 0) console.log(`MISSED in ${name}, ${title}: ${missed.join(' ')}`);
    else if (values.verbose) console.log(`${name}, ${title}: rebuilt ${rebuilt.length}, listed ${listed.length}`);
  }
  /** @type {(list: 'rebuilt' | 'listed' | 'missed') => number} */
  const total = (list) => outcomes.reduce((sum, outcome) => sum + outcome[list].length, 0);
  const everythingCount = outcomes.filter(({ isEverything }) => isEverything).length;
  console.log(
    `${name}: ${outcomes.length} answers, ${everythingCount} of them "everything"; ` +
      `rebuilt ${total('rebuilt')}, listed ${total('listed')}, missed ${total('missed')}`,
  );
  // A tool that rebuilds nothing, or an answer that is always everything, would prove nothing.
  if (total('missed') > 0 || total('rebuilt') === 0 || everythingCount === outcomes.length) process.exitCode = 1;
}

async function work() {
  for (let workspace = waiting.shift(); workspace; workspace = waiting.shift()) {
    try {
      report(workspace.name, await compareWithTool(workspace, options));
    } catch (error) {
      console.error(`${workspace.name}:`, error);
      process.exitCode = 1;
    }
  }
}

await Promise.all([work(), work()]);
await server?.remove();
