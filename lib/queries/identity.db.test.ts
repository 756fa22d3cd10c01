import { describe, expect, test } from 'vitest';
import { projectWith, TestProject } from '@/lib/testing/api';
import { buildRecords, nxExport, recordsExport } from '@/lib/testing/exports';

describe("Bazel's spellings of a repository", () => {
  const rule = (name: string, ruleInput: string[] = [], location?: string) =>
    JSON.stringify({ type: 'RULE', rule: { name, ruleClass: 'cc_library', ruleInput, location } });
  const query = (repository: string, { user = '//app:main', location = undefined as string | undefined } = {}) =>
    [
      rule(user, [`${repository}//lib:core`]),
      rule(`${repository}//lib:core`, [`${repository}//lib:core.c`], location),
      JSON.stringify({ type: 'SOURCE_FILE', sourceFile: { name: `${repository}//lib:core.c` } }),
    ].join('\n');

  test('are one target in one snapshot, under the name that people write', async () => {
    const project = await projectWith({ a: query('@squash'), b: query('@@squash+', { user: '//app:tool' }) });
    expect(await project.labels('GET targets')).toEqual(['//app:main', '//app:tool', '@squash//lib:core']);
    for (const repository of ['@squash', '@@squash+', '@@squash~'])
      expect(await project.labels('GET rdeps', { of: `${repository}//lib:core` })).toEqual([
        '//app:main',
        '//app:tool',
      ]);
  });

  test('stay apart where an apparent name could mean two repositories', async () => {
    const project = await projectWith({ a: query('@squash'), b: query('@@squash+'), c: query('@@zip++deps+squash') });
    expect(await project.labels('GET deps', { of: '//app:main' })).toHaveLength(3);
  });

  test.each([
    ['@@squash~', '@@squash+'],
    ['@squash', '@@squash+'],
    ['@@zip~~deps~squash', '@@zip++deps+squash'],
  ])('are no change from %s to %s', async (before, after) => {
    const project = new TestProject();
    await project.import({ query: query(before) }, { commit: 'a1b2c3d', branch: 'main' });
    await project.import({ query: query(after) }, { commit: 'b1b2c3d', branch: 'main' });
    for (const section of ['targets', 'edges', 'files', 'libraries'])
      expect(await project.labels('GET diff/changes', { base: 'a1b2c3d', head: 'b1b2c3d', section })).toEqual([]);
    for (const label of ['//app:main', `${after}//lib:core`]) {
      const { items } = await project.call('GET target/history', { label });
      expect(items.map(({ change, snapshot }) => [change, snapshot.commit])).toEqual([['added', 'a1b2c3d']]);
    }
  });

  test('do not hide a new version', async () => {
    const project = new TestProject();
    await project.import({ query: query('@squash~1.0') }, { commit: 'a1b2c3d' });
    await project.import({ query: query('@squash~2.0') }, { commit: 'b1b2c3d' });
    const changed = await project.labels('GET diff/changes', { base: 'a1b2c3d', head: 'b1b2c3d', section: 'targets' });
    expect(changed).toContain('//app:main');
  });

  test.each([
    ['@squash', '@@squash', undefined],
    ['@squash', '@@zip##deps#squash', undefined],
    ['@com_acme_squash', '@@squash#', '/cache/external/squash+/lib/BUILD:1:1'],
  ])('join the builds of %s as %s', async (apparent, canonical, location) => {
    const step = (mark: string) => `${canonical.replaceAll('#', mark)}//lib:core`;
    const project = await projectWith({ query: query(apparent, { location }) }, { commit: 'a1b2c3d' });
    const build = async (label: string, outcome: string, startedAt: string) =>
      (await project.import({ build: buildRecords({ [label]: outcome }) }, { commit: 'a1b2c3d', startedAt }))
        .builds[0]!;
    await build(step('~'), 'success', '2026-01-01T00:00:00Z');
    const id = await build(step('+'), 'failure', '2026-01-02T00:00:00Z');
    const label = `${apparent}//lib:core`;
    expect((await project.call('GET builds/{id}/causes', { id })).items).toMatchObject([
      { target: label, since: { basis: 'step' } },
    ]);
    expect((await project.call('GET target/builds', { label })).items.map(({ outcome }) => outcome)).toEqual([
      'failure',
      'success',
    ]);
    expect((await project.call('GET builds/{id}/compare', { id })).items).toMatchObject([
      { before: 'success', after: 'failure' },
    ]);
  });
});

describe('a JavaScript workspace', () => {
  const lock = (version = '1.0.0') => ({
    'r/pnpm-lock.yaml': `lockfileVersion: '9.0'
importers:
  libs/web: {dependencies: {'@shop/ui': {version: 'link:../ui'}}}
  libs/ui: {dependencies: {pad: {version: ${version}}}}
packages: {pad@${version}: {}}
snapshots: {pad@${version}: {}}
`,
  });
  const nx = { 'r/graph.json': nxExport({ web: ['ui'], ui: ['npm:pad'], e2e: ['web'] }) };
  const task = (name: string, dependencies: string[] = []) => ({
    taskId: `${name}#build`,
    task: 'build',
    directory: `libs/${name}`,
    dependencies,
  });
  const turbo = {
    'r/run.json': JSON.stringify({
      turboVersion: '2.5.8',
      globalCacheInputs: {},
      tasks: [task('ui'), task('web', ['ui#build'])],
    }),
  };

  test('is one, whether Nx and the lockfile come together or apart', async () => {
    const apart = await projectWith(nx, { commit: 'a1b2c3d' });
    await apart.import(lock(), { commit: 'a1b2c3d' });
    for (const project of [await projectWith({ ...nx, ...lock() }), apart]) {
      expect(await project.labels('GET targets')).toEqual(['e2e', 'pad@1.0.0', 'ui', 'web']);
      expect(await project.labels('GET rdeps', { of: 'pad@1.0.0' })).toEqual(['ui', 'web', 'e2e']);
      expect(await project.labels('GET targets', { system: 'pnpm' })).toEqual(['pad@1.0.0', 'ui', 'web']);
      for (const label of ['libs/ui', '@shop/ui'])
        expect((await project.call('GET target', { label })).label).toBe('ui');
      expect((await project.call('GET target', { label: 'npm:pad' })).label).toBe('pad@1.0.0');
      expect(await project.labels('POST affected', { paths: ['libs/web/package.json'] })).toEqual(['web', 'e2e']);
    }
  });

  test('needs no system after a label that both use, and is still found with one', async () => {
    const project = await projectWith({ ...lock(), 'r/graph.json': nxExport({ 'libs/ui': [] }, (name) => name) });
    for (const label of ['libs/ui', 'libs/ui (nx)', 'libs/ui (pnpm)'])
      expect((await project.call('GET target', { label })).label).toBe('libs/ui');
  });

  test("has Turborepo's tasks as a finer level", async () => {
    const project = await projectWith({ ...lock(), ...turbo });
    expect(await project.labels('GET targets', { parent: 'libs/ui' })).toEqual(['ui#build']);
    const { defaultLevel } = await project.call('GET facets');
    expect(await project.labels('GET targets', { level: defaultLevel, external: false })).toEqual([
      'libs/ui',
      'libs/web',
    ]);
    expect(await project.labels('GET rdeps', { of: 'ui#build' })).toEqual(['web#build']);
  });

  test('keeps its history and its export', async () => {
    const project = await projectWith({ ...nx, ...lock() }, { commit: 'a1b2c3d' });
    await project.import({ ...nx, ...lock('1.1.0') }, { commit: 'b1b2c3d' });
    const { items } = await project.call('GET target/history', { label: 'ui' });
    expect(items.map(({ change }) => change)).toEqual(['changed', 'added']);
    const copy = await projectWith({ records: await (await project.send('GET export')).text() });
    expect((await copy.call('GET targets')).items).toEqual((await project.call('GET targets')).items);
  });
});

test.each([
  [2, 'package'],
  [8, 'module'],
])('with %i own modules, the map opens on the level of a %s', async (count, defaultLevel) => {
  const chain = (level: string, length: number) =>
    Array.from({ length }, (_, at) => [
      { record: 'target', label: `${level}${at}`, level },
      { record: 'edge', from: `${level}${at}`, to: `${level}${(at + 1) % length}` },
    ]).flat();
  const records = recordsExport([
    { record: 'graph', system: 'go' },
    ...chain('module', count),
    ...chain('package', 20),
  ]);
  expect(await (await projectWith({ records })).call('GET facets')).toMatchObject({ defaultLevel });
});
