import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { examplePath, expect, test as base } from './fixtures';

const test = base.extend({
  /** Runs a shell line, in which `buildatlas` is the file that the server offers, alone in a folder. */
  job: async ({ baseURL, folder, project }, use) => {
    const file = Buffer.from(await (await fetch(`${baseURL}/buildatlas.mjs`)).arrayBuffer());
    expect(file.length).toBeLessThan(1.5e6);
    writeFileSync(join(folder.path, 'buildatlas'), `#!/bin/sh\nexec "${process.execPath}" buildatlas.mjs "$@"\n`, {
      mode: 0o755,
    });
    writeFileSync(join(folder.path, 'buildatlas.mjs'), file);
    const usual = { PATH: `${folder.path}:${process.env.PATH}`, BUILDATLAS_URL: baseURL, BUILDATLAS_PROJECT: project };
    await use(
      (line, env = {}) =>
        new Promise((resolve) =>
          execFile(
            'bash',
            ['--norc', '-o', 'pipefail', '-c', line],
            { cwd: folder.path, env: { ...usual, ...env } },
            (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
          ),
        ),
    );
  },
  listen: async ({ project }, use) => {
    const server = Object.assign(createServer(), { project });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await use((handle) => `http://127.0.0.1:${server.on('request', handle).address().port}`);
    server.close().closeAllConnections();
  },
});

const IMPORT = `buildatlas import ${examplePath('bazel/query.xml')} >&2`;
const newestBuild = async (job) => JSON.parse((await job('buildatlas builds --json')).stdout).items[0];

test('the one file imports and asks, and says which commands it lacks', async ({ job }) => {
  const { stdout } = await job(`${IMPORT} && buildatlas rdeps //libraries/shared:shared`);
  expect(stdout.trim().split('\n')).toHaveLength(26);
  expect(await job('buildatlas token list')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^This file has only.*\n$/),
  });
  expect(await job('buildatlas rdeps //libraries/shared:shared >/dev/full')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no space left'),
  });
});

test('it goes through the proxy of the environment, but not to this machine', async ({ job, listen, baseURL }) => {
  const asked = [];
  const proxy = listen((incoming, outgoing) => {
    const { host, pathname, search } = new URL(incoming.url);
    asked.push(host);
    const headers = { ...incoming.headers, host: new URL(baseURL).host };
    incoming.pipe(
      request(baseURL + pathname + search, { method: incoming.method, headers }, (answer) =>
        answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
      ),
    );
  });
  expect(await job(IMPORT, { HTTP_PROXY: proxy })).toMatchObject({ status: 0 });
  expect(asked).toEqual([]);
  expect(await job(IMPORT, { HTTP_PROXY: proxy, BUILDATLAS_URL: 'http://atlas.test' })).toMatchObject({ status: 0 });
  expect(new Set(asked)).toEqual(new Set(['atlas.test']));
});

test('a redirect is a failure that names where it leads', async ({ job, listen }) => {
  const url = listen((_, response) =>
    response.writeHead(302, { location: 'https://login.test/start?state=1' }).end('<html>'),
  );
  expect(await job('buildatlas export', { BUILDATLAS_URL: url })).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('redirect (302) to https://login.test/start,'),
  });
});

test('run runs the build whatever fails on our side', async ({ job }) => {
  const line = "buildatlas run -- sh -c 'echo built; exit 3'";
  expect(await job(line, { TMPDIR: '/missing' })).toMatchObject({
    status: 3,
    stdout: 'built\n',
    stderr: expect.stringContaining('not recorded'),
  });
  const odd = { JENKINS_URL: 'x', BUILD_URL: 'jenkins/job/1', BUILDATLAS_TOKEN: 'a-token\n' };
  expect(await job(line, odd)).toMatchObject({ status: 3, stderr: expect.stringContaining('recorded at') });
});

test('run keeps the exit code through a closed pipe, and ends a build that prints for ever', async ({ job }) => {
  expect(await job("buildatlas run -- sh -c 'seq 200000 && exit 3' | head -1")).toMatchObject({
    status: 3,
    stdout: '1\n',
  });
  expect((await job(`buildatlas run -- yes ${'y'.repeat(200)} | head -c 1`)).status).not.toBe(0);
});

test('at a terminal, run gives the build one', async ({ job, folder }) => {
  folder.write({ build: 'test -t 1 && test -t 2 && echo "at a terminal: $1 $SHELL"; exit 3' });
  const atTerminal = (flags) =>
    job(`script -qec "SHELL=/bin/other buildatlas run ${flags} -- sh build 'a b'" /dev/null`);
  expect(await atTerminal('')).toMatchObject({
    status: 3,
    stdout: expect.stringContaining('at a terminal: a b /bin/other'),
  });
  expect(await newestBuild(job)).toMatchObject({ outcome: 'failure', command: "sh build 'a b'" });
  expect(await atTerminal('--no-terminal')).toMatchObject({
    status: 3,
    stdout: expect.not.stringContaining('at a terminal'),
  });
});

test('on Windows, run starts a .cmd file through the command interpreter', async ({ job, folder }) => {
  folder.write({
    'tool.cmd': '',
    'windows.cjs': "require('child_process'); Object.defineProperty(process, 'platform', { value: 'win32' });",
  });
  writeFileSync(join(folder.path, 'interpreter'), '#!/bin/sh\necho "$@"\n', { mode: 0o755 });
  const env = { NODE_OPTIONS: '--require ./windows.cjs', comspec: join(folder.path, 'interpreter'), PATHEXT: '.cmd' };
  expect((await job('buildatlas run -- tool test', env)).stdout).toMatch(/ \/c .*tool\.cmd.*test/);
});
