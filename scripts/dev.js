/** `serve` with hot reload. Each import starts a new thread, so a changed parser is picked up by the next one. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BUNDLES, COMMAND_FILE } from './bundles.js';
import { ensureDatabaseClient } from './ensure.js';
import { ROOT } from './run.js';

await ensureDatabaseClient();
rmSync(join(ROOT, 'dist', '.stamp'), { force: true });
const esbuild = await import('esbuild');
await esbuild.build(COMMAND_FILE);
const bundler = await esbuild.context(BUNDLES);
await bundler.rebuild();
await bundler.watch();

Object.assign(process.env, { BUILDATLAS_ROOT: ROOT, BUILDATLAS_DEV: '1' });
process.argv.splice(2, 0, 'serve');
await import(pathToFileURL(join(ROOT, 'dist', 'cli.js')).href);
