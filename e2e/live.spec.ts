import { spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import pg from 'pg';
import { recordsExport } from '../lib/testing/exports';
import { CLI } from '../scripts/scratch-server.js';
import { expect, needs, test } from './fixtures';

const SECRET = 'CANARY-live-9f2c41d7';

/** A rule of its own needs none of the rule sets that Bazel would download. A step may wait for a file to appear. */
function writeWorkspace(folder) {
  folder.write({
    WORKSPACE: '',
    '.bazelrc': `startup --batch --output_user_root=${folder.path}/.cache
common --experimental_repository_disable_download
common ${['rules_cc', 'rules_java'].map((name) => `--override_repository=${name}=${folder.path}/stub`).join(' ')}
build --spawn_strategy=local --bes_outerr_buffer_size=1 --keep_going --jobs=4 --local_cpu_resources=4 --host_javabase=@local_jdk//:jdk
`,
    '.bazelignore': '.cache\nstub\n',
    'stub/WORKSPACE': '',
    ...Object.fromEntries(['cc', 'java'].map((name) => [`stub/${name}/BUILD`, ''])),
    'stub/cc/defs.bzl': ['cc_toolchain', 'cc_toolchain_suite', 'cc_library']
      .map((name) => `def ${name}(**fields):\n    native.${name}(**fields)\n`)
      .join(''),
    CODEOWNERS: '/a/ @acme/kitchen\n',
    'a/step.bzl': `def _step(ctx):
    out = ctx.actions.declare_file(ctx.label.name + ".txt")
    ctx.actions.run_shell(inputs = ctx.files.srcs, outputs = [out], command = "(%s) > %s" % (ctx.attr.run, out.path), use_default_shell_env = True)
    return DefaultInfo(files = depset([out]))

step = rule(_step, attrs = {"run": attr.string(), "srcs": attr.label_list(allow_files = True)})
`,
    'a/recipe.txt': 'soup\n',
    'a/BUILD': `load(":step.bzl", "step")
step(name = "count", srcs = ["recipe.txt"], run = "wc -l < a/recipe.txt")
step(name = "menu", srcs = [":count"], run = "echo menu")
step(name = "slow", run = "until [ -e ${folder.path}/go ]; do sleep 0.1; done")
step(name = "burnt", run = "echo 'a/recipe.txt:1:1: error: it burnt' >&2; exit 1")
`,
  });
}

function start(folder, command: string, args: string[]) {
  const child = spawn(command, args, { cwd: folder.path, env: { ...process.env, SOME_TOKEN: SECRET } });
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (printed += chunk));
  return once(child, 'close').then(([status]) => ({ status, printed }));
}

function bazel(folder, url: string, project: string, id: string, ...args: string[]) {
  const flags = [`--bes_backend=${url.replace('http', 'grpc')}`, `--project_id=${project}`, `--invocation_id=${id}`];
  return start(folder, 'bazel', ['build', ...flags, ...args]);
}

const read = async (url: string, project: string, path: string, headers = {}) =>
  (await fetch(`${url}/api/v1/projects/${project}/${path}`, { headers })).json();

test.describe('with Bazel', () => {
  test.beforeEach(({ folder }) => {
    needs('bazel');
    test.slow();
    writeWorkspace(folder);
  });
  test.afterEach(({ folder }) => {
    folder.write({ go: '' });
    spawnSync('chmod', ['-R', 'u+w', folder.path]);
  });

  test('a page that is opened first follows a build as it runs and fails', async ({
    page,
    baseURL,
    folder,
    project,
    cli,
  }) => {
    folder.write({
      'graph.jsonl': recordsExport([
        { record: 'graph', system: 'bazel' },
        { record: 'target', label: '//a:burnt', kind: 'step', folder: 'a' },
      ]),
    });
    const imported = cli(['import', 'graph.jsonl', 'CODEOWNERS']);
    expect(imported.status, imported.stderr).toBe(0);
    const id = randomUUID();
    await page.goto(`/p/${project}/builds/${id}`);
    await expect(page.getByText('Waiting for this build')).toBeVisible();

    const ended = bazel(folder, baseURL, project, id, '//a:slow', '//a:burnt');
    const failed = page.locator('section', { hasText: 'Failed so far' });
    await expect(failed).toContainText('it burnt', { timeout: 60_000 });
    await expect(failed).toContainText('@acme/kitchen');
    await expect(page.getByText('running', { exact: true })).toBeVisible();
    await expect(page.getByRole('log')).toContainText('it burnt');
    expect(cli(['builds']).lines).toEqual([expect.stringMatching(/\trunning\t.*bazel build/)]);

    folder.write({ go: '' });
    expect((await ended).status).toBe(1);
    await expect(page.getByRole('heading', { name: 'Why it failed' })).toBeVisible();
    await expect(page.getByText('running', { exact: true })).toHaveCount(0);
    expect((await read(baseURL, project, 'builds')).items).toMatchObject([
      { outcome: 'failure', running: false, failed: ['//a:burnt'] },
    ]);
  });

  test('a stream outlives a kill -9 of the server, and leaves no event and no secret', async ({
    serve,
    folder,
    project,
    database,
  }) => {
    const first = await serve();
    const id = randomUUID();
    const ended = bazel(folder, first.url, project, id, '//a:menu', '//a:slow');
    await expect
      .poll(async () => (await read(first.url, project, `builds/${id}`)).steps?.success, { timeout: 60_000 })
      .toBe(1);
    await first.stop('SIGKILL');
    const second = await serve({ args: ['--port', new URL(first.url).port] });
    folder.write({ go: '' });
    const { status, printed } = await ended;
    expect(status, printed).toBe(0);
    expect((await read(second.url, project, 'builds')).items).toMatchObject([
      { outcome: 'success', running: false, steps: { success: 2 } },
    ]);

    const client = new pg.Client(database);
    await client.connect();
    expect((await client.query('SELECT FROM event_batch')).rowCount).toBe(0);
    await client.end();
    expect(JSON.stringify(await read(second.url, project, `builds/${id}/log`))).not.toContain(SECRET);
  });

  test('a wrong token is refused, and a right one is not', async ({ serve, folder, project, cli, database }) => {
    const { secret } = JSON.parse(
      cli(['token', 'create', '--json', '--all-projects', '--role', 'admin'], { env: { DATABASE_URL: database } })
        .stdout,
    );
    const { url } = await serve({ args: ['--sign-in'] });
    const as = (token: string) => bazel(folder, url.replace('//', `//${token}@`), project, randomUUID(), '//a:menu');
    const refused = await as('wrong');
    expect([refused.status, refused.printed]).toEqual([38, expect.stringContaining('UNAUTHENTICATED')]);
    const { status, printed } = await as(secret);
    expect(status, printed).toBe(0);
    expect((await read(url, project, 'builds', { authorization: `Bearer ${secret}` })).items).toMatchObject([
      { outcome: 'success' },
    ]);
  });

  test('execution logs that are added to two builds tell why a step ran again', async ({
    baseURL,
    folder,
    project,
    cli,
  }) => {
    const ids = [randomUUID(), randomUUID()];
    for (const id of ids) {
      folder.write({ 'a/recipe.txt': `${id}\n` });
      const { status, printed } = await bazel(
        folder,
        baseURL,
        project,
        id,
        '//a:menu',
        `--execution_log_json_file=${folder.path}/log.json`,
      );
      expect(status, printed).toBe(0);
      expect(cli(['import', 'log.json', '--build', id]).status).toBe(0);
    }
    expect(cli(['builds']).lines).toHaveLength(2);
    expect(cli(['reran', ids[1], '--steps']).lines).toEqual([
      expect.stringMatching(/count.*\tsame output\ta\/recipe.txt changed$/),
    ]);
  });
});

test('run shows a log while it is written, and ends as one build', async ({ page, baseURL, folder, project }) => {
  needs('make');
  folder.write({
    Makefile: 'all:\n\t@echo first line\n\t@until [ -e go ]; do sleep 0.1; done\n\t@echo last line; exit 3\n',
  });
  const ended = start(folder, process.execPath, [CLI, 'run', '--url', baseURL, '--project', project, '--', 'make']);
  try {
    await expect.poll(async () => (await read(baseURL, project, 'builds')).items?.[0]?.running).toBe(true);
    await page.goto(`/p/${project}/builds`);
    await page.getByRole('link', { name: 'make' }).click();
    await expect(page.getByRole('log')).toContainText('first line');
  } finally {
    folder.write({ go: '' });
  }
  expect((await ended).status).toBe(2);
  await expect(page.getByRole('log')).toContainText('last line');
  await expect(page.getByRole('heading', { name: 'Why it failed' })).toBeVisible();
  expect((await read(baseURL, project, 'builds')).total).toBe(1);
});
