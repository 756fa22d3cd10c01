/** Bundles the benchmarks, which are TypeScript, and runs those that are named, or all. */
import { BUNDLES } from './bundles.js';
import { ensureChromium } from './chromium.js';
import { ensureApp } from './ensure.js';
import { run } from './run.js';

await ensureApp();
ensureChromium();
const external = ['@playwright/test', 'pg-native'];
await (
  await import('esbuild')
).build({ ...BUNDLES, entryPoints: { bench: 'bench/main.ts' }, splitting: false, external });
run(process.execPath, ['dist/bench.js', ...process.argv.slice(2)]);
