import { ROOT } from './run.js';

/**
 * What runs outside Next: the command line, and the thread of an import.
 * @type {import('esbuild').BuildOptions}
 */
export const BUNDLES = {
  absWorkingDir: ROOT,
  entryPoints: { cli: 'lib/cli/main.ts', 'import-worker': 'lib/ingest/worker.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // Other packages are bundled, since a thread loads one file far faster than the hundreds of zod and pg.
  external: ['next', 'pg-native'],
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
  logLevel: 'warning',
};
