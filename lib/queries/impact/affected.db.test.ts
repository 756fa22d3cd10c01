import { describe, expect, test } from 'vitest';
import { impactHeadline } from '@/lib/api/impact-text';
import { recordsExport } from '@/lib/testing/exports';
import { ImpactProject, trackedExport, type Sources } from '@/lib/testing/impact';

interface Described {
  sources?: string[];
  needs?: string[];
  attributes?: object;
}

const SETTINGS = {
  record: 'impact-rule',
  paths: ['tool.conf'],
  affects: { type: 'everything' },
  reason: 'It holds flags.',
};

function graph(targets: Record<string, Described>, rules: object[] = [SETTINGS], system = 'tool') {
  const records = Object.entries(targets).flatMap(([label, { sources = [], needs = [], attributes }]) => [
    {
      record: 'target',
      label,
      kind: 'lib',
      folder: label,
      definedIn: `${label}/BUILD`,
      attributes,
      test: label.endsWith('test'),
    },
    ...sources.map((path) => ({ record: 'file', label, role: 'source', path })),
    ...needs.map((to) => ({ record: 'edge', from: label, to })),
  ]);
  return recordsExport([{ record: 'graph', system }, ...records, ...rules]);
}

const TARGETS = {
  lib: { sources: ['lib/a.c', 'lib/b.c'] },
  app: { sources: ['app/main.c'], needs: ['lib'] },
  test: { sources: ['test/run.c'], needs: ['app'] },
  clock: { sources: ['clock/clock.c'] },
};
const ALL = ['app', 'clock', 'lib', 'test'];

function tracked(targets: Record<string, Described>, more: Sources = {}) {
  const sources = Object.values(targets).flatMap(({ sources = [] }) => sources.map((path) => [path, path]));
  return trackedExport({ ...Object.fromEntries(sources), 'README.md': '', ...more });
}

const commit = (digit: string) => digit.repeat(40);

/** A commit of `main`, and a commit of `topic` on top of it. */
async function withChange(
  targets: Record<string, Described>,
  edits: Sources = {},
  before: Record<string, Described> = TARGETS,
) {
  const project = await ImpactProject.of(
    { graph: graph(before), 'tracked-files.txt': tracked(before) },
    { commit: commit('a'), branch: 'main' },
  );
  await project.import(
    { graph: graph(targets), 'tracked-files.txt': tracked(targets, edits) },
    { commit: commit('b'), parents: commit('a'), branch: 'topic' },
  );
  return project;
}

describe('with paths', () => {
  test('a global file lists every first-party target of its own system, and says why', async () => {
    const library = { record: 'target', label: 'zlib', external: true };
    const project = await ImpactProject.of({
      one: graph(TARGETS, [SETTINGS, library]),
      two: graph({ web: {} }, [], 'other'),
    });
    expect(await project.impact({ paths: ['tool.conf'] })).toMatchObject({
      labels: ALL,
      everything: [{ path: 'tool.conf', reason: 'It holds flags.', systems: ['tool'] }],
    });
  });

  test('a path in no target is in the headline, and strict mode counts it as everything', async () => {
    const project = await ImpactProject.of({ graph: graph(TARGETS) });
    const paths = ['clock/clock.c', 'notes.txt'];
    const lenient = await project.impact({ paths });
    expect(lenient).toMatchObject({ labels: ['clock'], unmatched: ['notes.txt'], global: [] });
    expect(impactHeadline(lenient)).toBe(
      'This change affects at least 1 target, with 0 tests among them; 1 path is in no target',
    );
    expect(await project.impact({ paths, strict: true })).toMatchObject({
      labels: ALL,
      unmatched: ['notes.txt'],
      global: ['notes.txt'],
    });
    expect(impactHeadline(await project.impact({ paths: ['app/main.c'], strict: true }))).toBe(
      'This change affects 2 targets, with 1 test among them',
    );
  });

  test('the rules file adds global files, and ignores only what no target has', async () => {
    const project = await ImpactProject.of({
      graph: graph({ ...TARGETS, guide: { sources: ['guide/intro.md'] } }),
      'buildatlas.rules.yaml': "impact:\n  global: [ci/, '*.env']\n  ignore: '**/*.md'\n",
    });
    expect((await project.impact({ paths: ['ci/images/base.txt', 'prod.env', 'app/prod.env'] })).global).toEqual([
      'ci/images/base.txt',
      'prod.env',
    ]);
    expect(await project.impact({ paths: ['README.md', 'guide/intro.md'], strict: true })).toMatchObject({
      labels: ['guide'],
      ignored: ['README.md'],
      unmatched: [],
    });
  });

  test('a folder, as a submodule is, affects what is within it, and a source that is a folder has its files', async () => {
    const rules = [{ ...SETTINGS, paths: ['tools/shared/flags.conf'] }];
    const project = await ImpactProject.of({ graph: graph({ ...TARGETS, site: { sources: ['pages'] } }, rules) });
    expect(await project.affectedBy('lib')).toEqual(['app', 'lib', 'test']);
    expect(await project.affectedBy('clock/clo')).toEqual([]);
    expect((await project.impact({ paths: ['tools/shared'] })).global).toEqual(['tools/shared']);
    expect(await project.affectedBy('pages/en/index.html')).toEqual(['site']);
  });

  test('finds sources that the export names absolutely, or from a build folder', async () => {
    const project = await ImpactProject.of({
      graph: graph({ a: { sources: ['/ci/shop/src/a.c'] }, b: { sources: ['../../src/b.c'] } }),
    });
    expect(await project.impact({ paths: ['src/a.c', 'native/src/b.c'] })).toMatchObject({
      labels: ['a', 'b'],
      unmatched: [],
    });
    expect(await project.affectedBy('other/a.c')).toEqual([]);
  });

  test("a file that may be deleted lists its neighbours' readers, and stays unmatched; a tracked one does not", async () => {
    const project = await ImpactProject.of({
      graph: graph(TARGETS),
      'tracked-files.txt': tracked(TARGETS, { 'lib/spare.c': '' }),
    });
    expect(await project.impact({ paths: ['lib/old/gone.c'] })).toMatchObject({
      labels: ['app', 'lib', 'test'],
      unmatched: ['lib/old/gone.c'],
    });
    expect(await project.affectedBy('lib/spare.c')).toEqual([]);
  });

  test('rules that lead from target to target, and from file to file, end on a cycle', async () => {
    const link = (from: string, to: string) => ({
      record: 'impact-rule',
      targets: [from],
      affects: { type: 'targets', labels: [to] },
      reason: 'It is a tool.',
    });
    const include = (path: string, ...files: string[]) => ({
      record: 'impact-rule',
      paths: [path],
      affects: { type: 'included-by', files },
      reason: 'Included.',
    });
    const rules = [
      link('test', 'clock'),
      link('clock', 'lib'),
      include('x.inc', 'y.inc'),
      include('y.inc', 'x.inc', 'test/run.c'),
    ];
    const { items } = await (await ImpactProject.of({ graph: graph(TARGETS, rules) })).impact({ paths: ['x.inc'] });
    expect(items.map(({ label }) => label).sort()).toEqual(ALL);
    expect(items.find(({ label }) => label === 'clock')).toMatchObject({
      via: ['x.inc', 'clock'],
      reason: 'test is affected. It is a tool.',
    });
  });

  test('a graph without rules answers by its sources, and says what it does not know', async () => {
    const answer = await (await ImpactProject.of({ graph: graph(TARGETS, []) })).impact({ paths: ['app/main.c'] });
    expect(answer).toMatchObject({
      labels: ['app', 'test'],
      notes: [expect.stringContaining('reach the targets of tool')],
    });
    expect(impactHeadline(answer)).toContain('at least 2 targets');
  });

  test('never says "0 tests" of a system that marks none, and strict mode lists its targets as tests', async () => {
    const project = await ImpactProject.of({
      one: graph(TARGETS),
      two: graph({ crate: { sources: ['crate/lib.rs'] } }, [SETTINGS], 'other'),
    });
    expect(impactHeadline(await project.impact({ paths: ['crate/lib.rs'] }))).toBe(
      'This change affects 1 target (tests are not marked in other)',
    );
    const params = { paths: ['crate/lib.rs', 'app/main.c'], test: true };
    expect(await project.impact(params)).toMatchObject({
      labels: ['test'],
      notes: [expect.stringContaining('No target of other is marked as a test')],
    });
    expect(await project.impact({ ...params, strict: true })).toMatchObject({ labels: ['crate', 'test'], notes: [] });
  });

  test('needs paths or a base', async () => {
    await expect((await ImpactProject.of({ graph: graph(TARGETS) })).impact({})).rejects.toMatchObject({ status: 400 });
  });
});

describe('with a base', () => {
  const since = { snapshot: 'topic', base: 'main' };

  test('finds the edited files, from the merge base and not from the tip', async () => {
    const project = await withChange(TARGETS, { 'app/main.c': 'edited' });
    await project.import(
      { graph: graph(TARGETS), 'tracked-files.txt': tracked(TARGETS, { 'clock/clock.c': 'edited' }) },
      { commit: commit('c'), parents: commit('a'), branch: 'main' },
    );
    expect(await project.impact(since)).toMatchObject({
      labels: ['app', 'test'],
      pathCount: 1,
      base: { commit: commit('a') },
      notes: [],
    });
  });

  test('a deleted file affects the target that had it', async () => {
    const answer = await (await withChange({ ...TARGETS, lib: { sources: ['lib/a.c'] } })).impact(since);
    expect(answer).toMatchObject({ labels: ['app', 'lib', 'test'], unmatched: [] });
    expect(answer.items.at(-1).via).toEqual(['lib/b.c', 'lib', 'app', 'test']);
  });

  test('a removed target is counted, and affects those that used it', async () => {
    const { lib, ...rest } = TARGETS;
    const answer = await (await withChange({ ...rest, app: { sources: ['app/main.c'] } })).impact(since);
    expect(answer).toMatchObject({ labels: ['app', 'test'], removedCount: 1 });
    expect(lib.sources).toContain(answer.items[0].via[0]);
  });

  test('a target whose definition changed is listed, though none of its files did', async () => {
    const project = await withChange({ ...TARGETS, app: { ...TARGETS.app, attributes: { fast: true } } });
    expect(await project.impact(since)).toMatchObject({
      labels: ['app', 'test'],
      items: [{ reason: 'Its definition differs from the base.' }, {}],
    });
  });

  test.each([
    [{ type: 'everything' }, ['app', 'lib', 'test']],
    [{ type: 'targets', labels: ['app'] }, ['app', 'test']],
  ])('a tool that is removed or no longer used affects what the base links it to: %o', async (affects, labels) => {
    const link = { record: 'impact-rule', targets: ['clock'], affects, reason: 'It is a tool.' };
    const { clock, ...rest } = TARGETS;
    const project = await ImpactProject.of({ graph: graph(TARGETS, [SETTINGS, link]) }, { commit: 'one' });
    await project.import({ graph: graph(rest) }, { commit: 'removed' });
    await project.import({ graph: graph({ ...rest, clock }) }, { commit: 'unused' });
    const change = { base: 'one', paths: ['clock/BUILD'] };
    expect((await project.impact({ ...change, snapshot: 'removed' })).labels).toEqual(labels);
    expect((await project.impact({ ...change, snapshot: 'unused' })).labels).toEqual([...labels, 'clock'].sort());
  });

  test('a deleted file that was in no target guesses nothing', async () => {
    const project = await withChange(TARGETS);
    expect(await project.impact({ ...since, paths: ['lib/spare.c'] })).toMatchObject({
      labels: [],
      unmatched: ['lib/spare.c'],
    });
  });

  test('lists everything where the snapshots do not tell what changed, unless git does', async () => {
    const project = await ImpactProject.of({ graph: graph(TARGETS) }, { commit: commit('a'), branch: 'main' });
    await project.import({ graph: graph(TARGETS) }, { commit: commit('b'), branch: 'topic', folder: 'native' });
    expect(await project.impact(since)).toMatchObject({ labels: ALL, global: ['.'] });
    expect(await project.impact({ ...since, repositoryPaths: ['native/clock/clock.c', 'web/index.js'] })).toMatchObject(
      {
        labels: ['clock'],
        unmatched: ['../web/index.js'],
      },
    );
  });

  test('a snapshot is never compared with itself', async () => {
    const project = await withChange(TARGETS, { 'clock/clock.c': 'edited' });
    expect(await project.impact({ snapshot: 'topic', base: 'topic' })).toMatchObject({
      labels: ['clock'],
      notes: [expect.stringContaining('the snapshot being checked')],
    });
    await expect(project.impact({ snapshot: 'main', base: 'main' })).rejects.toMatchObject({ status: 400 });
  });

  test('says where the graph is that of an earlier commit', async () => {
    const project = await withChange(TARGETS);
    await project.import(
      { 'tracked-files.txt': tracked(TARGETS, { 'app/main.c': 'edited' }) },
      { commit: commit('c'), parents: commit('b'), branch: 'topic' },
    );
    expect(await project.impact(since)).toMatchObject({
      labels: ['app', 'test'],
      notes: [expect.stringContaining('tool graph was taken over from bbbbbbbb')],
    });
  });
});
