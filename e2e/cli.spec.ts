import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { examplePath, expect, test } from './fixtures';

const BAZEL = ['--project', 'example-bazel'];
const YOCTO = ['--project', 'example-yocto'];

test('imports a folder and standard input, and prints what it recognised and the link', ({
  cli,
  folder,
  project,
  baseURL,
}) => {
  folder.write({ 'out/peek.json': readFileSync(examplePath('pants/peek.json'), 'utf8'), 'out/notes "1".txt': 'hello' });
  const { status, lines, stderr } = cli(['import', 'out', '-'], { input: '* @all\n/src/ @python\n' });
  expect([status, stderr]).toEqual([0, 'Skipped 1 unrelated file.\n']);
  expect(lines).toEqual([
    'out/peek.json: pants-peek',
    'stdin: codeowners-github',
    expect.stringContaining(`${baseURL}/p/${project}?snapshot=`),
  ]);
  expect(cli(['owners', 'src/a.py']).lines).toEqual(['@python']);
});

test('answers in plain lines, or in JSON', ({ cli }) => {
  expect(cli(['deps', '//libraries/http', '--depth', '1', ...BAZEL]).lines).toEqual([
    '//libraries/shared:common',
    '//libraries/tls:tls',
  ]);
  expect(
    JSON.parse(cli(['rdeps', 'fastjson', '--library', '--depth=1', '--json', ...BAZEL]).stdout).items,
  ).toMatchObject([{ label: '//libraries/shared:shared' }]);
  expect(cli(['why', '//services/gateway:routes', '//libraries/tls:tls', ...BAZEL]).lines).toEqual([
    '//services/gateway:routes',
    '//libraries/http:http',
    '//libraries/tls:tls',
  ]);
  expect(cli(['find-path', '*/brand.conf', ...YOCTO]).lines).toEqual([
    'branding-retail: /etc/kiosk/brand.conf',
    'branding-airport: /etc/kiosk/brand.conf',
  ]);
  expect(cli(['find-path', '/bin/ls', '--explain', ...YOCTO]).stdout).toMatch(
    /^path\t\/bin\/ls -> .*ls\.fullutils\npackage\tpkg:fullutils\nrecipe\tfullutils\n/,
  );
  expect(cli(['why-installed', 'root-certs', ...YOCTO]).lines.at(-1)).toMatch(/^pkg:root-certs\t/);
  expect(cli(['builds', '--outcome', 'incomplete', ...BAZEL]).lines).toEqual([
    expect.stringMatching(/^r\w+\tincomplete\t/),
  ]);
});

test('gives Markdown for a pull request', ({ cli }) => {
  expect(cli(['affected', '-', '--markdown', ...BAZEL], { input: 'libraries/tls/openssl.cc\n' }).stdout).toMatch(
    /^### This change affects[^]*`@acme\/security`[^]*- `\/\/services\/gateway:gateway_test` → /,
  );
  expect(cli(['diff', '95e2b3e5', '3c71d0a4', '--markdown', ...BAZEL]).stdout).toContain('| Edges | 4 | 2 | 0 |');
});

test('check fails on errors, and with a base only on new ones', ({ cli }) => {
  expect(cli(['check', ...BAZEL]).status).toBe(1);
  expect(cli(['check', '--base', '3c71d0a4', ...BAZEL])).toMatchObject({ status: 0, stdout: '' });
  const { status, stdout } = cli(['check', '--base', '95e2b3e5', '--markdown', ...BAZEL]);
  expect([status, stdout]).toEqual([
    1,
    expect.stringContaining('//libraries/cache:cache depends on //libraries/shared:shared'),
  ]);
});

test('exits 1 with one line on a refusal, and 2 on wrong usage', ({ cli }) => {
  const refusals = [
    ['deps', '//nope', ...BAZEL],
    ['why', '//libraries/log', '//deploy:release', ...BAZEL],
    ['import', 'missing.json'],
    ['import', '-'],
    ['scan'],
    ['scan', 'missing'],
  ];
  for (const args of refusals)
    expect(cli(args), args.join(' ')).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(/^.+\n$/) });
  for (const args of [['deps'], ['deps', 'a', '--depth', 'x'], ['nonesuch']]) expect(cli(args).status).toBe(2);
});

test('a snapshot that is exported and imported again is the same', ({ cli }) => {
  const exported = cli(['export', ...YOCTO]).stdout;
  expect(cli(['import', '-'], { input: exported }).status).toBe(0);
  expect(cli(['export']).stdout === exported).toBe(true);
  expect(cli(['find-path', '/bin/ls']).lines).toEqual(['fullutils: /usr/bin/ls.fullutils']);
});

test.describe('run', () => {
  const script = 'printf "out $MY_TOKEN\\r\\377"; echo "a.c:3:1: error: no" >&2; exit 7';

  test('passes output and exit code through, and records the build without its secrets', async ({
    cli,
    request,
    project,
  }) => {
    const { status, stdout, stderr } = cli(['run', '--commit', 'abc', '--', 'sh', '-c', script], {
      env: { MY_TOKEN: 'plainlooking' },
    });
    expect([status, stdout, stderr]).toEqual([
      7,
      'out plainlooking\r\ufffd',
      expect.stringMatching(/^a\.c:3:1: error: no\nbuildatlas: recorded at /),
    ]);
    const [build] = JSON.parse(cli(['builds', '--json']).stdout).items;
    expect(build).toMatchObject({
      outcome: 'failure',
      exitCode: 7,
      commit: 'abc',
      system: 'sh',
      problems: { error: 1 },
      durationMs: expect.any(Number),
    });
    expect(await (await request.get(`/api/v1/projects/${project}/builds/${build.id}/log`)).text()).not.toContain(
      'plainlooking',
    );
  });

  test('takes out a secret that has letters beyond ASCII', ({ cli, baseURL }) => {
    const { stderr } = cli(['run', '--url', `${baseURL}/not-here`, '--', 'sh', '-c', 'echo "got $DB_PWD"'], {
      env: { DB_PWD: 'grünkohl' },
    });
    const kept = /buildatlas import .* (\S+)\n$/.exec(stderr)[1];
    expect(readFileSync(join(kept, 'buildatlas-run.log'), 'utf8')).toBe('got [redacted]\n');
  });

  test('keeps the exit code and the log when the upload fails, and says how to send it', ({
    cli,
    baseURL,
    project,
  }) => {
    const { status, stderr } = cli(['run', '--url', `${baseURL}/not-here`, '--', 'sh', '-c', script]);
    const kept = /buildatlas import .* (\S+)\n$/.exec(stderr)[1];
    expect([status, existsSync(join(kept, 'run.json'))]).toEqual([7, true]);
    expect(cli(['import', '--project', project, kept]).status).toBe(0);
    expect(cli(['builds']).lines).toEqual([expect.stringContaining('failure')]);
  });

  test('calls a killed build incomplete, and a missing command 127', ({ cli }) => {
    expect(cli(['run', '--', 'sh', '-c', 'kill -9 $$']).status).toBe(137);
    expect(cli(['run', '--', 'no-such-command']).status).toBe(127);
    expect(cli(['builds']).lines).toEqual([expect.stringContaining('incomplete')]);
  });
});
