#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const root = dirname(import.meta.dirname);
process.env.BUILDATLAS_ROOT = root;

// A checkout builds what it lacks. An installed package has no sources, and nothing to build.
if (existsSync(join(root, 'lib'))) {
  const { ensureApp, ensureBundles } = await import('../scripts/ensure.js');
  await (['serve', 'open'].includes(process.argv[2] ?? '') && !process.argv.includes('--help')
    ? ensureApp()
    : ensureBundles());
}
await import(pathToFileURL(join(root, 'dist', 'cli.js')).href);
