import { expect, test } from 'vitest';
import { example, readFiles } from '@/lib/testing/read-files';
import { fixture, jsonLines, readBuild } from './testing/inputs';

const events = (name: string) => example(`bazel/bep-${name}.json.gz`);
const started = { id: { started: {} }, started: { uuid: 'u', command: 'build', startTime: '2025-01-01T00:00:00Z' } };

test('a green build has its identity, outputs and critical path, and a skipped target is no failure', async () => {
  const { run, failed, outputs, step } = await readBuild({ bep: events('green') });
  expect(run).toMatchObject({ outcome: 'success', durationMs: 16349, command: 'bazel build //...' });
  expect(run.runId).toBe('5627c5d0-4955-4e74-b24a-d58e38ef266c');
  expect(failed).toEqual([]);
  expect(step('//e2e:windows_test')?.outcome).toBe('skipped');
  expect(outputs).toContainEqual({
    label: '//services/gateway:gateway',
    path: 'bazel-out/k8-fastbuild/bin/services/gateway/gateway',
  });
  // Bazel names the first by its label, and the second only by a file that it made.
  expect(step('//libraries/shared:gen_version')?.critical).toBe(true);
  expect(step('//libraries/auth:auth')?.critical).toBe(true);
  expect(step('//libraries/unused:unused')?.critical).toBeUndefined();
});

test("the owner of a failed action is the root cause, with the compiler's words and a command", async () => {
  const { failed, step, errors, log } = await readBuild({ bep: events('compile-failure') });
  expect(failed).toEqual(['//libraries/http:http']);
  expect(step('//libraries/http:http')?.rerun).toBe('bazel build //libraries/http:http');
  expect(step('//services/gateway:gateway')).toMatchObject({ outcome: 'blocked', rerun: undefined });
  expect(errors).toMatchObject([{ label: '//libraries/http:http', file: 'libraries/http/http.cc', line: 1 }]);
  expect(errors[0]!.message).toContain("'undefined_port' was not declared");
  expect(log[errors[0]!.logLine! - 1]).toContain('Compiling libraries/http/http.cc failed');
});

test.each([
  ['analysis-failure', 'failure', ['//services/legacy:cron']],
  ['keep-going', 'failure', ['//libraries/http:http', '//libraries/tls:openssl']],
  ['interrupted', 'incomplete', []],
])('the %s run is a %s with the right causes', async (name, outcome, causes) => {
  const { run, failed } = await readBuild({ bep: events(name) });
  expect([run.outcome, failed]).toEqual([outcome, causes]);
});

test('tests are counted by target, shards are not attempts, and a flaky test is no error', async () => {
  const build = await readBuild({ bep: events('tests') });
  expect(build.testCounts).toEqual([10, 1, 1, 1]);
  expect(build.test('//e2e:checkout_test')?.attempts).toBe(1);
  expect(build.test('//e2e:retry_test')).toMatchObject({ outcome: 'flaky', attempts: 2 });
  expect(build.step('//e2e:refund_test')?.rerun).toBe('bazel test //e2e:refund_test --test_output=errors');
  expect(build.errors).toMatchObject([{ message: expect.stringContaining('expected 100, got 99') }]);
});

test('a cached test has no time in this build', async () => {
  const build = await readBuild({ bep: events('keep-going') });
  expect(build.test('//libraries/db:db_test')).toMatchObject({ cached: true, durationMs: undefined });
  expect(build.test('//services/gateway:gateway_test')?.outcome).toBe('failed');
});

test('the binary form gives exactly what JSON gives', async () => {
  const binary = await readFiles({ b: fixture('bep-tests.bin') });
  const json = await readFiles({ b: events('tests') });
  expect(binary.formats).toEqual(['bazel-events-binary']);
  // Bazel writes the two files in slightly different orders.
  const records = ({ builds }: typeof json) =>
    new Set(builds.flatMap((build) => Object.values(build).flat()).map((record) => JSON.stringify(record)));
  expect(records(binary)).toEqual(records(json));
});

test('a stream that is cut off is an incomplete build', async () => {
  for (const whole of [events('tests'), fixture('bep-tests.bin')]) {
    const { run, warnings } = await readBuild({ bep: whole.subarray(0, whole.length >> 1) });
    expect(run.outcome).toBe('incomplete');
    expect(warnings).toEqual([expect.stringContaining('in the middle of a record')]);
  }
});

test.each([
  [
    'a field of another type',
    jsonLines({ unstructuredCommandLine: 'taken out' }),
    'the field "unstructuredCommandLine"',
  ],
  ['half a line', '{"id":{"progress":{}},"progress":{"stderr":"cut\n', 'the JSON is not valid'],
])('%s costs a warning, and not the build', async (_, odd, cause) => {
  const finished = { finished: { finishTimeMillis: 'hidden', exitCode: { name: 'SUCCESS' } } };
  const { run, warnings } = await readBuild({ bep: jsonLines(started) + odd + jsonLines(finished) });
  expect(run.outcome).toBe('success');
  expect(warnings).toEqual([expect.stringMatching(`^bep, line 2: ${cause}.*1 other invalid part`)]);
});

const ABORTED = { aborted: { reason: 'ANALYSIS_FAILURE' } };
const printed = (stderr: string) => ({ progress: { stderr: `${stderr}\n` } });
const victimOf = (cause: object, ending: object) => ({
  id: { targetCompleted: { label: '//app:top' } },
  children: [cause],
  ...ending,
});

test.each([
  [
    'fails analysis',
    '//lib:a',
    [
      { id: { configuredLabel: { label: '//lib:a' } }, ...ABORTED },
      victimOf({ configuredLabel: { label: '//lib:a' } }, ABORTED),
    ],
  ],
  [
    'names a package that does not exist',
    '//lib:a',
    [
      printed(
        "ERROR: /w/lib/BUILD:9:8: no such package 'x': BUILD file not found.\n - /w/x and referenced by '//lib:a'",
      ),
      {
        id: { configuredLabel: { label: '//x:x' } },
        aborted: { ...ABORTED.aborted, description: "no such package 'x'" },
      },
      victimOf({ configuredLabel: { label: '//x:x' } }, ABORTED),
    ],
  ],
  [
    'lacks a source file',
    '//lib:a',
    [
      printed("ERROR: /w/lib/BUILD:5:8: Executing genrule //lib:a failed: missing input file '//lib:lost.svg'"),
      victimOf({ unconfiguredLabel: { label: '//lib:lost.svg' } }, { completed: {} }),
    ],
  ],
  ['is named nowhere', '//app:top', [victimOf({ unconfiguredLabel: { label: '//x:gone' } }, ABORTED)]],
])('where a dependency %s, the cause is %s', async (_, cause, middle) => {
  const { failed } = await readBuild({
    bep: jsonLines(started, ...middle, { finished: { exitCode: { name: 'BUILD_FAILURE' } } }),
  });
  expect(failed).toEqual([cause]);
});

test('no secret of the environment or the flags is kept', async () => {
  const bep = fixture('bep-secrets.bin');
  expect(bep.includes('CANARY-')).toBe(true);
  expect(JSON.stringify((await readFiles({ bep })).builds)).not.toContain('CANARY-');
});

test("newer versions' times, runner counts and metadata are read, and an echoed header is redacted", async () => {
  const runnerCount = [
    { name: 'total', count: 9 },
    { name: 'internal', count: 4 },
    { name: 'disk cache hit', count: 3 },
    { name: 'remote', count: 2 },
  ];
  const bep = jsonLines(
    started,
    { unstructuredCommandLine: { args: ['--remote_header', 'x=abcdefghijk', '--client_env=GITHUB_REF_NAME=main'] } },
    { buildMetadata: { metadata: { COMMIT_SHA: 'ABCDEF1' } } },
    { progress: { stderr: 'sent abcdefghijk\n' } },
    { finished: { exitCode: { name: 'SUCCESS' }, finishTime: '2025-01-01T00:00:01.500Z' } },
    { buildMetrics: { actionSummary: { runnerCount } } },
  );
  const { run, log } = await readBuild({ bep });
  expect(run).toMatchObject({ durationMs: 1500, cacheHits: 3, cacheLookups: 5, commit: 'abcdef1', branch: 'main' });
  expect(log).toEqual(['sent [redacted]']);
});

test('a dependency whose actions passed is not called blocked', async () => {
  const action = { id: { actionCompleted: { label: '//a:dep' } }, action: { success: true } };
  const { step } = await readBuild({
    bep: jsonLines(started, action, { finished: { exitCode: { name: 'BUILD_FAILURE' } } }),
  });
  expect(step('//a:dep')?.outcome).toBe('unknown');
});

test('cache hits come from the console text where the metrics have none', async () => {
  const { builds } = await readFiles({ events: example('bazel/bep-cached.json.gz') });
  expect(builds[0].run).toMatchObject({ cacheHits: 45, cacheLookups: 45 });
});
