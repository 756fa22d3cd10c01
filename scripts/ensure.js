/** Installs, generates and builds whatever is missing or stale. It runs before any package is installed. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BUNDLES, COMMAND_FILE } from './bundles.js';
import { ROOT, run, runPackage } from './run.js';

const NOT_BUILT_FROM = /\.test\.ts$|^(?:testing|fixtures|generated)$/;

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesAt(path) {
  if (!statSync(join(ROOT, path)).isDirectory()) return [path];
  const names = readdirSync(join(ROOT, path)).filter((name) => !NOT_BUILT_FROM.test(name));
  return names.sort().flatMap((name) => filesAt(`${path}/${name}`));
}

/**
 * Runs `make` unless the stamp says that it last succeeded on the same sources.
 * The stamp lies among the results, so that deleting those makes them stale.
 * @param {string} stamp
 * @param {string[]} sources
 * @param {() => unknown} make
 */
async function whenStale(stamp, sources, make) {
  const hash = createHash('sha256');
  for (const file of ['package-lock.json', ...sources].flatMap(filesAt))
    hash.update(file).update(readFileSync(join(ROOT, file)));
  const file = join(ROOT, stamp);
  const digest = hash.digest('hex');
  if (existsSync(file) && readFileSync(file, 'utf8') === digest) return;
  rmSync(file, { force: true });
  await make();
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, digest);
}

function ensurePackages() {
  return whenStale('node_modules/.buildatlas-stamp', [], () => {
    if (isInstalled()) return;
    console.error('Installing packages...');
    // A script of npm's inherits the --global and --prefix that npm was given.
    run('npm', ['ci', '--include=dev', '--ignore-scripts', '--global=false', '--prefix', '.'], { quiet: true });
  });
}

/** True after a person's own `npm install`: npm keeps a record of what it put there. */
function isInstalled() {
  /** @type {(file: string) => Record<string, { version?: string, optional?: boolean }>} */
  const packagesIn = (file) =>
    existsSync(join(ROOT, file)) ? JSON.parse(readFileSync(join(ROOT, file), 'utf8')).packages : {};
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) =>
      path === '' || (installed[path] ? installed[path].version === version : optional),
  );
}

export async function ensureDatabaseClient() {
  await ensurePackages();
  await whenStale('lib/store/generated/.stamp', ['prisma/schema.prisma'], () =>
    runPackage('prisma', ['generate'], { quiet: true }),
  );
}

export function ensureBundles() {
  return whenStale('dist/.stamp', ['lib', 'package.json', 'scripts/bundles.js'], async () => {
    await ensureDatabaseClient();
    rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
    const { build } = await import('esbuild');
    await Promise.all([build(BUNDLES), build(COMMAND_FILE)]);
  });
}

export async function ensureApp() {
  await ensureDatabaseClient();
  await ensureBundles();
  await whenStale(
    '.next/.stamp',
    ['app', 'components', 'lib', 'prisma/schema.prisma', 'next.config.js', 'postcss.config.js'],
    () => {
      console.error('Building Buildatlas. This happens once, and takes about a minute...');
      runPackage('next', ['build'], { quiet: true, env: { NODE_ENV: 'production' } });
    },
  );
}
