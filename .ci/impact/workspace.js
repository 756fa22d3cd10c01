/** What the comparison needs to know of a build tool, and helpers for the workspaces. */
import { createHash } from 'node:crypto';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';

/**
 * @typedef {(program: string, ...args: string[]) => Promise<{ status: number | null, output: string, stdout: string }>} Run
 *
 * @typedef {object} Place
 * @property {string} checkout
 * @property {string} scratch An empty folder outside the checkout.
 * @property {Run} run In the checkout.
 *
 * @typedef {object} Workspace
 * @property {string} name
 * @property {Record<string, string>} files An edit changes the `V0` in a file, which stands where it alters the build.
 * @property {(place: Place) => Promise<() => Promise<string[]>>} start Gives a function that builds, and says which
 *   targets the tool rebuilt or failed on.
 * @property {(scratch: string) => Record<string, string>} [environment]
 * @property {Record<string, (place: Place) => unknown>} [changes] Further changes, which every run makes.
 * @property {boolean} [scansFreshClone] Scan a checkout in which nothing has been built.
 * @property {(place: Place) => Promise<unknown>} [stop]
 */

/** @type {(cwd: string, env: Record<string, string | undefined>) => Run} */
export function runnerIn(cwd, env) {
  return async (program, ...args) => {
    const child = spawn(program, args, {
      cwd,
      env: { NODE_ENV: process.env.NODE_ENV, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const [stdout, stderr, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, 'close'),
    ]);
    return { status, stdout, output: stdout + stderr };
  };
}

/** @type {(result: ReturnType<Run>) => Promise<string>} */
export async function succeed(result) {
  const { status, stdout, output } = await result;
  if (status !== 0) throw new Error(output);
  return stdout;
}

/** @type {(folder: string, files: Record<string, string>) => void} */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, { mode: content.startsWith('#!') ? 0o755 : 0o644 });
  }
}

/** @type {(folder: string, name: string, before: string | RegExp, after: string) => void} */
export function replaceIn(folder, name, before, after) {
  const content = readFileSync(join(folder, name), 'utf8');
  if (content.replace(before, after) === content) throw new Error(`${name} does not hold ${before}`);
  writeFileSync(join(folder, name), content.replace(before, after));
}

/** @type {(output: string, pattern: RegExp) => string[]} The first group of each match. */
export function captures(output, pattern) {
  return Array.from(output.matchAll(pattern), ([, found = '']) => found);
}

/**
 * Gives a function that names the files in a folder whose time, or whose content, differs from its last call.
 * @type {(folder: string, by: 'time' | 'content') => () => string[]}
 */
export function watchFiles(folder, by) {
  /** @type {Map<string, string>} */
  const known = new Map();
  return () =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => {
      const stats = statSync(join(folder, name), { bigint: true });
      if (!stats.isFile()) return false;
      const before = known.get(name);
      const hash = () =>
        createHash('sha1')
          .update(readFileSync(join(folder, name)))
          .digest('hex');
      known.set(name, by === 'time' ? String(stats.mtimeNs) : hash());
      return known.get(name) !== before;
    });
}
