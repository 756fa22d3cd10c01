import { gzipSync, inflateRawSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { followImport } from '@/lib/api/follow-import';
import { multipart, projectWith, sql, TestProject } from '@/lib/testing/api';
import { eventsExport, nxExport, peekExport } from '@/lib/testing/exports';
import { example } from '@/lib/testing/read-files';

const graph = nxExport({ app: ['lib'], lib: [] });
const nextGraph = nxExport({ app: ['lib', 'util'], lib: [], util: [] });

describe('an upload', () => {
  test('is 201, and 200 with the same answer when sent again, even at the same moment', async () => {
    const project = new TestProject();
    const send = () => project.send('POST imports', { filename: 'graph.json' }, { body: graph });
    const responses = await Promise.all([send(), send()]);
    const [first, second] = await Promise.all(responses.map((response) => response.json()));
    expect(responses.map(({ status }) => status).sort()).toEqual([200, 201]);
    expect(first).toMatchObject({
      id: second.id,
      snapshot: second.snapshot,
      inputs: [{ name: 'graph.json', format: 'nx-project-graph' }],
    });
    expect([await project.rowCount('import'), await project.rowCount('snapshot')]).toEqual([1, 1]);
  });

  test('takes its options from form fields too', async () => {
    const body = multipart({ graph });
    body.append('commit', 'abc123');
    expect(await new TestProject().call('POST imports', { branch: 'main' }, { body })).toMatchObject({
      commit: 'abc123',
      branch: 'main',
    });
  });

  test('that is refused stores nothing, not even its good files or its project', async () => {
    const project = new TestProject();
    await expect(project.import({ good: graph, 'cut.json': nextGraph.slice(0, 90) })).rejects.toMatchObject({
      status: 422,
      code: 'truncated_input',
    });
    await expect(project.call('GET snapshots')).rejects.toMatchObject({ status: 404, code: 'unknown_project' });
  });

  test('whose last write fails leaves no row behind', async () => {
    const project = await projectWith({ graph });
    await sql("ALTER TABLE import ADD CONSTRAINT refuse_tag CHECK (tag IS DISTINCT FROM 'fail-here') NOT VALID");
    onTestFinished(() => sql('ALTER TABLE import DROP CONSTRAINT refuse_tag'));
    vi.spyOn(console, 'error').mockImplementationOnce(() => undefined);
    await expect(project.import({ nextGraph }, { tag: 'fail-here' })).rejects.toMatchObject({ status: 500 });
    expect([await project.rowCount('snapshot'), await project.rowCount('target_row')]).toEqual([1, 2]);
  });

  test('that breaks off, or has a bad option, is a 400', async () => {
    const body = '--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n[{';
    const headers = { 'content-type': 'multipart/form-data; boundary=b' };
    await expect(new TestProject().call('POST imports', {}, { body, headers })).rejects.toMatchObject({ status: 400 });
    await expect(new TestProject().import({ graph }, { url: 'javascript:alert(1)' })).rejects.toMatchObject({
      status: 400,
    });
  });

  test('that outgrows its memory is refused, and the next one works', async () => {
    vi.stubEnv('BUILDATLAS_IMPORT_MB', '40');
    onTestFinished(() => vi.unstubAllEnvs());
    const names = Array.from({ length: 400_000 }, (_, at) => `project-${at}`);
    const project = new TestProject();
    await expect(
      project.import({ big: gzipSync(nxExport(Object.fromEntries(names.map((name) => [name, []])))) }),
    ).rejects.toMatchObject({ status: 413 });
    expect((await project.import({ graph })).snapshot).not.toBeNull();
  });

  test('past the limit of size or of files is refused by the name of that limit', async () => {
    onTestFinished(() => vi.unstubAllEnvs());
    const project = new TestProject();
    const refusal = (variable) => ({ status: 413, code: 'too_large', message: expect.stringContaining(variable) });
    vi.stubEnv('BUILDATLAS_MAX_FILES', '2');
    await expect(project.import({ a: graph, b: graph, c: graph })).rejects.toMatchObject(
      refusal('BUILDATLAS_MAX_FILES'),
    );
    vi.stubEnv('BUILDATLAS_MAX_UPLOAD_MB', '1');
    const endless = new ReadableStream({ pull: (controller) => controller.enqueue(Buffer.alloc(65_536, ' ')) });
    for (const init of [
      { body: endless, duplex: 'half' },
      { body: multipart({ big: graph.padEnd(2 ** 21) }) },
      { body: graph, headers: { 'content-length': String(2 ** 21) } },
    ])
      await expect(project.call('POST imports', {}, init)).rejects.toMatchObject(refusal('BUILDATLAS_MAX_UPLOAD_MB'));
    expect((await project.import({ a: graph, b: graph })).snapshot).not.toBeNull();
  });

  test('is told to come back while too many are open, and a broken one frees its place', async () => {
    onTestFinished(() => vi.unstubAllEnvs());
    vi.stubEnv('BUILDATLAS_MAX_IMPORTS', '1');
    const project = new TestProject();
    let stalled;
    const reading = new Promise((pull) => {
      const body = new ReadableStream({ pull }, { highWaterMark: 0 });
      stalled = project.send('POST imports', {}, { body, duplex: 'half' });
    });
    const controller = await reading;
    const refused = await project.send('POST imports', {}, { body: graph });
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '5']);
    controller.error(new Error('gone'));
    expect((await stalled).status).toBe(400);
    expect((await project.send('POST imports', {}, { body: graph })).status).toBe(201);
  });

  test('can be followed to its result or its refusal', async () => {
    const project = new TestProject();
    const follow = async (files) => {
      const response = await project.send(
        'POST imports',
        {},
        { body: multipart(files), headers: { prefer: 'respond-async' } },
      );
      expect(response.status).toBe(202);
      return followImport(
        await response.json(),
        (id) => project.call('GET imports/{id}', { id }),
        () => undefined,
      );
    };
    await expect(follow({ empty: '' })).rejects.toMatchObject({ code: 'empty_input' });
    expect([(await follow({ graph })).repeat, (await follow({ graph })).repeat]).toEqual([false, true]);
  });
});

describe('snapshots', () => {
  test('share the rows of unchanged targets', async () => {
    const project = await projectWith({ graph });
    await project.import({ nextGraph });
    expect(await project.rowCount('target_row')).toBe(4);
    expect((await project.call('GET snapshots')).items).toMatchObject([
      { targetCount: 3, edgeCount: 2 },
      { targetCount: 2, edgeCount: 1 },
    ]);
  });

  test('of one commit add up: a system is replaced, the rest is kept, and old links still work', async () => {
    const project = new TestProject();
    const first = await project.import({ graph, CODEOWNERS: '* @all' }, { commit: 'aaaa11' });
    await project.import({ peek: peekExport({ 'py:py': {} }) }, { commit: 'aaaa11' });
    await project.import({ nextGraph }, { commit: 'aaaa11' });
    expect((await project.call('GET snapshots')).total).toBe(1);
    expect(await project.labels('GET targets', { owner: '@all' })).toEqual(['app', 'lib', 'py:py', 'util']);
    expect(await project.labels('GET targets', { snapshot: first.snapshot })).toEqual(['app', 'lib']);
  });

  test("keep Yocto's task graph when its pkgdata comes later, with each recipe once", async () => {
    const project = await projectWith({ dot: example('yocto/after/task-depends.dot.gz') }, { commit: 'c' });
    await project.import({ 'pkgdata.tar': example('yocto/after/pkgdata.tar.gz') }, { commit: 'c' });
    const labels = await project.labels('GET targets', { limit: 10_000 });
    expect(labels.filter((label) => /^(pkg:)?toolbox(:do_compile)?$/.test(label))).toEqual([
      'pkg:toolbox',
      'toolbox',
      'toolbox:do_compile',
    ]);
    expect((await project.call('GET snapshots')).items[0].targetCount).toBe(labels.length);
  });

  test('take CODEOWNERS alone onto the current graph, before it or after it, and again after a change back', async () => {
    const project = await projectWith({ CODEOWNERS: '* @a' });
    const owners = async () => (await project.call('GET owners', { label: 'app' })).owners;
    await project.import({ graph });
    expect(await owners()).toEqual(['@a']);
    await project.import({ CODEOWNERS: '* @b' });
    expect(await owners()).toEqual(['@b']);
    expect((await project.import({ CODEOWNERS: '* @a' })).repeat).toBe(false);
    expect((await project.import({ CODEOWNERS: '* @a' })).repeat).toBe(true);
    expect(await owners()).toEqual(['@a']);
  });

  test('are chosen by id, commit, prefix or branch, and by default from the default branch', async () => {
    const project = await projectWith({ graph }, { commit: 'abcd1111', branch: 'main' });
    await project.import({ nextGraph }, { commit: 'abcd2222', branch: 'feature' });
    await project.import({ graph }, { commit: 'abcd1111', branch: 'just-branched' });
    const counts = [undefined, 'main', 'feature', 'abcd2', 'abcd1111'].map(
      async (snapshot) => (await project.call('GET targets', { snapshot })).total,
    );
    expect(await Promise.all(counts)).toEqual([2, 2, 3, 3, 2]);
    await expect(project.call('GET targets', { snapshot: 'abcd' })).rejects.toThrow('Several commits');
    await expect(project.call('GET targets', { snapshot: 'nope' })).rejects.toMatchObject({ code: 'unknown_snapshot' });
  });

  test('tell apart two systems that use one label, and hold any label', async () => {
    const odd = ['__proto__', 'tab\there', '😀', 'x'.repeat(20_000), 'nul\0byte'];
    const project = await projectWith({ graph: nxExport({ lib: odd }), peek: peekExport({ lib: {} }) });
    expect(await project.labels('GET targets', { q: 'lib' })).toEqual(['lib (nx)', 'lib (pants)']);
    expect(await project.labels('GET deps', { of: 'lib (nx)' })).toEqual(
      odd.map((label) => label.replace('\0', '\ufffd')).sort(),
    );
  });
});

describe('builds', () => {
  test('join the snapshot of their commit whichever comes first, else the nearest', async () => {
    const project = new TestProject();
    const [id] = (await project.import({ bep: eventsExport({ uuid: 'a' }) }, { commit: 'bbbb' })).builds;
    const joined = async () => (await project.call('GET builds/{id}', { id })).snapshot;
    expect(await joined()).toBeNull();
    const other = await project.import({ graph }, { commit: 'aaaa' });
    expect(await joined()).toEqual({ id: other.snapshot, approximate: true });
    const own = await project.import({ nextGraph }, { commit: 'bbbb' });
    expect(await joined()).toEqual({ id: own.snapshot, approximate: false });
  });

  test('keep their id and their more complete record when a run is sent twice', async () => {
    const project = new TestProject();
    for (const [name, finishes] of [
      ['early', false],
      ['whole', true],
      ['late', false],
    ])
      await project.import({ [name]: eventsExport({ uuid: 'a', finishes }) });
    const { items } = await project.call('GET builds');
    expect(items).toMatchObject([{ outcome: 'success' }]);
    expect((await project.call('GET imports')).items.map(({ builds }) => builds[0])).toEqual(
      Array(3).fill(items[0].id),
    );
  });

  test('leave no secret in any table, compressed or not', async () => {
    const events = example('bazel/bep-tests.json.gz').toString();
    expect(events).toContain('GITHUB_TOKEN\\u003dCANARY-env-value');
    const echoed = events.replace(
      '"stderr":"',
      '"stderr":"echo CANARY-env-value https://a:CANARY-url@example.com MARKER\\n',
    );
    const makeDatabase = example('../lib/server/fixtures/make-database.txt');
    await projectWith({
      echoed,
      makeDatabase,
      peek: peekExport({ 'a:a': { extra_env_vars: ['API_TOKEN=CANARY-field'] } }),
    });
    let stored = '';
    for (const { tablename } of await sql("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")) {
      for (const row of await sql(`SELECT * FROM ${tablename}`))
        stored +=
          JSON.stringify({ ...row, data: 0, document: 0 }) +
          [row.data, row.document, row.targets, row.targets && row.files].map(
            (packed) => packed && inflateRawSync(packed),
          );
    }
    expect(stored).toContain('MARKER');
    expect(stored).not.toContain('CANARY-');
  });
});
