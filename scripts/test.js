/** Every check, quickest first. */
import { ensureChromium } from './chromium.js';
import { ensureApp, ensureDatabaseClient } from './ensure.js';
import { runPackage } from './run.js';

/** @type {[string, () => unknown][]} */
const STEPS = [
  ['Install', ensureDatabaseClient],
  ['Format', () => runPackage('prettier', ['--check', '--log-level', 'warn', '.'])],
  ['Types', () => runPackage('typescript', [], { command: 'tsc' })],
  ['Lint', () => runPackage('eslint', ['--max-warnings', '0', '.'])],
  ['Build', ensureApp],
  ['Unit and database tests', () => runPackage('vitest', ['run'])],
  ['Chromium', ensureChromium],
  ['End-to-end tests', () => runPackage('@playwright/test', ['test'], { command: 'playwright' })],
];

for (const [title, step] of STEPS) {
  console.log(`== ${title}`);
  await step();
}
