import { join } from 'node:path';
import { ROOT } from './run.js';

/**
 * What runs outside Next: the command line, and the threads of imports and reads.
 * @type {import('esbuild').BuildOptions}
 */
export const BUNDLES = {
  absWorkingDir: ROOT,
  entryPoints: {
    cli: 'lib/cli/main.ts',
    'import-worker': 'lib/ingest/worker.ts',
    'read-worker': 'lib/server/reads/worker.ts',
  },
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

/** @type {import('esbuild').Plugin} */
const withoutServer = {
  name: 'without-server',
  setup(build) {
    build.onResolve({ filter: /^@\/lib\/server\// }, () => ({ path: join(ROOT, 'lib', 'cli', 'no-server.ts') }));
  },
};

/**
 * The command line as the one file that a server offers to CI jobs.
 * @type {import('esbuild').BuildOptions}
 */
export const COMMAND_FILE = {
  ...BUNDLES,
  entryPoints: { buildatlas: 'lib/cli/main.ts' },
  outExtension: { '.js': '.mjs' },
  splitting: false,
  minify: true,
  plugins: [withoutServer],
  banner: { js: `#!/usr/bin/env node\n${BUNDLES.banner?.js}` },
};
