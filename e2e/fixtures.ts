import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { createDatabase } from '../lib/testing/databases';
import { CLI, startScratchServer } from '../scripts/scratch-server.js';

export { expect };

export const examplePath = (path: string) => join(import.meta.dirname, '../examples', path);

/** Without the variables of a CI system, which would name a commit and a branch. */
const environment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(GITHUB|CI$|CI_|BUILDKITE|CIRCLE|BITBUCKET_|GIT_|BUILD_|BRANCH_|CHANGE_|FORCE_COLOR)/.test(name),
  ),
);

export const test = base.extend({
  baseURL: process.env.BUILDATLAS_URL,

  /** Any error in a page fails the test. */
  page: async ({ page }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on(
      'console',
      (message) =>
        message.type() === 'error' &&
        !message.text().includes('Failed to load resource') &&
        errors.push(message.text()),
    );
    await use(page);
    expect(errors).toEqual([]);
  },

  /** A name that no other test uses. */
  project: ({ baseURL }, use) => use(`test-${new URL(baseURL).port}-${randomBytes(4).toString('hex')}`),

  /** An empty folder, and a way to put files in it. */
  folder: async ({ project }, use) => {
    const path = mkdtempSync(join(tmpdir(), project));
    const write = (files: Record<string, string>) => {
      for (const [name, text] of Object.entries(files)) {
        mkdirSync(dirname(join(path, name)), { recursive: true });
        writeFileSync(join(path, name), text);
      }
    };
    await use({ path, write });
    rmSync(path, { recursive: true, force: true });
  },

  /** The URL of an empty database. */
  database: async ({ project }, use) => {
    const { url, drop } = await createDatabase(process.env.E2E_DATABASE_URL, project);
    await use(url);
    await drop();
  },

  /** Starts servers on that database, and stops them when the test ends. */
  serve: async ({ database }, use) => {
    const starting = [];
    await use(({ args = [], env = {} } = {}) => {
      starting.push(startScratchServer({ args, env: { DATABASE_URL: database, ...env } }));
      return starting.at(-1);
    });
    for (const { value: server } of await Promise.allSettled(starting)) await server?.remove();
  },

  /** Runs the command line in that folder, on that project. */
  cli: ({ project, folder }, use) =>
    use((args: string[], { input = '', env = {} } = {}) => {
      const options = {
        cwd: folder.path,
        input,
        encoding: 'utf8',
        env: { ...environment, BUILDATLAS_PROJECT: project, DATABASE_URL: '', ...env },
      };
      const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
      return { status, stdout, stderr, lines: stdout.split('\n').filter(Boolean) };
    }),
});

export function needs(tool: string) {
  test.skip(spawnSync('sh', ['-c', `command -v ${tool}`]).status !== 0, `${tool} is not installed`);
}
