/** Every check, quickest first. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ensureChromium } from './chromium.js';
import { ensureApp, ensureDatabaseClient } from './ensure.js';
import { packageCommand, ROOT, runPackage } from './run.js';

/** Side by side, since each uses only one core. */
async function checkSources() {
  const checks = [
    packageCommand('prettier', ['--check', '--log-level', 'warn', '.']),
    packageCommand('typescript', [], 'tsc'),
    packageCommand('eslint', ['--max-warnings', '0', '.']),
  ].map((args) => once(spawn(process.execPath, args, { cwd: ROOT, stdio: 'inherit' }), 'exit'));
  if ((await Promise.all(checks)).some(([exitCode]) => exitCode !== 0)) process.exit(1);
}

/** @type {[string, () => unknown][]} */
const STEPS = [
  ['Install', ensureDatabaseClient],
  ['Format, types and lint', checkSources],
  ['Build', ensureApp],
  ['Unit and database tests', () => runPackage('vitest', ['run'])],
  ['Chromium', ensureChromium],
  ['End-to-end tests', () => runPackage('@playwright/test', ['test'], { command: 'playwright' })],
];

for (const [title, step] of STEPS) {
  console.log(`== ${title}`);
  await step();
}
