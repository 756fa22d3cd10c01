import { beforeAll, expect, test } from 'vitest';
import { TestProject } from '@/lib/testing/api';
import { recordsExport } from '@/lib/testing/exports';

const project = new TestProject();
const ids: string[] = [];

const graph = (flagsOfLib, flagsOfOther) => [
  { record: 'graph', system: 'x' },
  { record: 'target', label: 'app', folder: 'app' },
  { record: 'target', label: 'mid', folder: 'mid' },
  { record: 'target', label: 'lib', folder: 'lib', attributes: { flags: flagsOfLib } },
  { record: 'target', label: 'other', folder: 'other', attributes: { flags: flagsOfOther } },
  { record: 'edge', from: 'app', to: 'mid' },
  { record: 'edge', from: 'mid', to: 'lib' },
];
const step = (label, startMs, durationMs, outcome = 'success') => ({
  record: 'step',
  label,
  outcome,
  startMs,
  durationMs,
});
const result = (label, outcome) => ({ record: 'test', label, outcome });

/** Six green builds, in the last three of which `lib` is slow, and then a red one at a new commit. */
beforeAll(async () => {
  const run = async (outcome, commit, records) => {
    const startedAt = new Date(Date.UTC(2026, 0, ids.length + 1)).toISOString();
    const build = { record: 'build', system: 'x', outcome, durationMs: 9000, cacheHits: 1, cacheLookups: 4 };
    const files = { records: recordsExport([build, ...records]), CODEOWNERS: '/app/ @web' };
    await project.import(files, { commit, branch: 'main', startedAt });
    ids.push((await project.call('GET builds')).items[0].id);
  };
  for (let at = 0; at < 6; at++) {
    await run('success', 'aaaa', [
      step('lib', 0, at < 3 ? 1000 : 5000),
      step('app', 5000, 1000),
      result('split', at === 2 ? 'failed' : 'passed'),
      result('retried', at === 4 ? 'flaky' : 'passed'),
      result('broken', 'passed'),
      ...graph('-O1', '-O1'),
    ]);
  }
  await run('failure', 'bbbb', [
    step('lib', 0, 5000),
    step('other', 0, 5200),
    step('mid', 5000, 500),
    step('app', 5500, 1000, 'failure'),
    { record: 'step', label: 'image', outcome: 'blocked' },
    result('broken', 'failed'),
    { record: 'problem', severity: 'error', label: 'app', message: 'boom' },
    {
      record: 'log',
      text: Array.from({ length: 5000 }, (_, at) => (at === 4321 ? '<b>Boom' : `line ${at + 1}`)).join('\n'),
    },
    ...graph('-O2', '-O2'),
  ]);
});

test('a root cause has its error, its owner, and as suspects only changes that it depends on', async () => {
  expect(await project.call('GET builds/{id}/causes', { id: ids[6] })).toMatchObject({
    lastGreen: { id: ids[5] },
    compared: { changeCount: 2 },
    items: [
      {
        label: 'app',
        owners: ['@web'],
        problems: [{ message: 'boom' }],
        suspects: [{ label: 'lib', path: ['app', 'mid', 'lib'] }],
      },
    ],
  });
});

test('steps that overlap get lanes, and the critical path follows the graph', async () => {
  const { spans, criticalPath, criticalPathFrom } = await project.call('GET builds/{id}/timeline', { id: ids[6] });
  expect(new Set(spans.map(({ lane }) => lane))).toEqual(new Set([0, 1]));
  expect(criticalPathFrom).toBe('graph');
  expect(criticalPath.map(({ label }) => label)).toEqual(['lib', 'mid', 'app']);
});

test('the trend and the grid cover the history, oldest first', async () => {
  const { overall, points } = await project.call('GET history/trend');
  expect(overall).toEqual({ buildCount: 7, medianMs: 9000, successRate: 6 / 7, cacheHitRate: 0.25 });
  expect(points.map(({ lastBuild }) => lastBuild)).toEqual(ids);
  const { items } = await project.call('GET history/grid', { builds: 2 });
  expect(items[0]).toEqual({ label: 'app', cells: ['success', 'failure'] });
  expect(items).toContainEqual({ label: 'image', cells: [null, 'blocked'] });
});

test('a test is flaky if it passed on a retry or split at one commit, but not if a commit broke it', async () => {
  const { items } = await project.call('GET history/flaky');
  expect(items.map(({ label, retried, splitCommits }) => [label, retried, splitCommits]).sort()).toEqual([
    ['retried', 1, 0],
    ['split', 0, 1],
  ]);
});

test('a step that became slower is found', async () => {
  expect((await project.call('GET history/slower')).items).toMatchObject([
    { label: 'lib', beforeMs: 1000, nowMs: 5000 },
  ]);
});

test('a build is compared with the one before it', async () => {
  const { base, items } = await project.call('GET builds/{id}/compare', { id: ids[6] });
  expect(base.id).toBe(ids[5]);
  expect(items).toContainEqual({ label: 'app', before: 'success', after: 'failure', beforeMs: 1000, afterMs: 1000 });
});

test('a log is read from any line, and searched in any case', async () => {
  const log = (params) => project.call('GET builds/{id}/log', { id: ids[6], ...params });
  expect((await log({ from: 4999 })).items.map(({ text }) => text)).toEqual(['line 4999', 'line 5000']);
  expect((await log({ q: 'BOOM' })).items).toEqual([{ line: 4322, text: '<b>Boom' }]);
});
