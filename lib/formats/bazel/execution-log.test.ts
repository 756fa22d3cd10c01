import { expect, test } from 'vitest';
import { delimited, fixture, proto, readBuild } from './testing/inputs';

const spawns = (...records: object[]) =>
  records.map((fields) => JSON.stringify({ commandArgs: ['run'], ...fields }, null, 2)).join('');

test('each spawn is a step, and passing spawns do not prove a success', async () => {
  const { run, steps, outputs } = await readBuild({ log: fixture('exec.bin') });
  expect(run).toMatchObject({ outcome: 'unknown', cacheHits: 0, cacheLookups: 45 });
  expect(steps[0]).toMatchObject({ kind: 'CppCompile', outcome: 'success', durationMs: undefined });
  expect(outputs.find(({ path }) => path.endsWith('json.pic.o'))).toMatchObject({ sizeBytes: 1112 });
});

test('newer logs have labels and times, but a cache hit takes none, and no environment is kept', async () => {
  const timed = (second: number) => ({ totalTime: '1.5s', startTime: `2025-01-01T00:00:0${second}Z` });
  const log = spawns(
    { targetLabel: '@@//a:a', metrics: timed(1), environmentVariables: [{ name: 'A', value: 'hidden' }] },
    { targetLabel: '//b:b', metrics: timed(3), status: 'NON_ZERO_EXIT', exitCode: 1 },
    { targetLabel: '//c:c', metrics: timed(0), cacheHit: true },
    { progressMessage: 'Linking d', remoteCacheHit: true },
  );
  const build = await readBuild({ log });
  expect(build.steps).toMatchObject([
    { label: '//a:a', startMs: 0, durationMs: 1500 },
    { startMs: 2000, outcome: 'failure', rerun: 'bazel build //b:b' },
    { cached: true, durationMs: undefined },
    { label: 'Linking d', cached: true },
  ]);
  expect(build.run.outcome).toBe('failure');
  expect(JSON.stringify(build)).not.toContain('hidden');
});

test('a spawn that passed on a later attempt is no cause of failure', async () => {
  const { run, failed } = await readBuild({
    log: spawns({ targetLabel: '//a:t', exitCode: 1 }, { targetLabel: '//a:t' }),
  });
  expect([run.outcome, failed]).toEqual(['unknown', []]);
});

test('a first spawn longer than what detectors see is recognised', async () => {
  const inputs = Array.from({ length: 9000 }, (_, at) => proto([4, proto([1, `file${at}`])]));
  const log = delimited(Buffer.concat([proto([1, 'cc']), ...inputs, proto([18, '//a:a'])]));
  expect((await readBuild({ log })).steps).toMatchObject([{ label: '//a:a' }]);
});

test('the compact log refers to its outputs by id', async () => {
  const log = delimited(
    proto([2, proto([1, 'SHA-256'], [4, 'run-1'])]),
    proto([1, 5], [3, proto([1, 'bazel-out/a'], [2, proto([1, 'ab'], [2, 3])])]),
    proto([7, proto([6, proto([5, 5])], [7, '//a:a'], [8, 'Genrule'], [12, 1])]),
  );
  const { run, outputs } = await readBuild({ log });
  expect(run).toMatchObject({ runId: 'run-1', cacheHits: 1 });
  expect(outputs).toEqual([{ label: '//a:a', path: 'bazel-out/a', digest: 'ab', sizeBytes: 3 }]);
});

test('a cut log is an incomplete build, and a misshapen field is passed over', async () => {
  expect((await readBuild({ log: fixture('exec.bin').subarray(0, 20_000) })).run.outcome).toBe('incomplete');
  const { warnings } = await readBuild({ log: spawns({ exitCode: 'x' }) });
  expect(warnings).toEqual([expect.stringContaining('the field "exitCode"')]);
});
