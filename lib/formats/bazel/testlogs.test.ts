import { expect, test } from 'vitest';
import { bazelTestlogs } from './testlogs';
import { fixture, readBuild } from './testing/inputs';

const PASS = '<testsuite><testcase name="a"/></testsuite>';

test('shards are one test, an earlier attempt makes it flaky, and an error is a failure', async () => {
  const build = await readBuild({ 'logs.tar': fixture('bazel-testlogs.tar') });
  expect(build.formats).toEqual(['bazel-testlogs']);
  expect([build.run.outcome, build.failed, build.testCounts]).toEqual([
    'failure',
    ['//e2e:refund_test'],
    [10, 1, 1, 0],
  ]);
  expect(build.test('//e2e:retry_test')?.attempts).toBe(2);
  expect(build.log).toEqual([
    'FAIL: //e2e:refund_test',
    'e2e/refund_test: exited with error code 1',
    'refund: expected 100, got 99',
  ]);
});

test('the log knows a label better than the path does, and passes do not prove a success', async () => {
  const { tests, run } = await readBuild({
    'bazel-testlogs/a/b/c/test.xml': PASS,
    'bazel-testlogs/a/b/c/test.log': 'Executing tests from //a:b/c\n',
    'bazel-testlogs/external/z+/t/run_1_of_2/test.xml': PASS,
    'bazel-testlogs/top/test.xml': PASS,
  });
  expect(tests.map(({ label }) => label)).toEqual(['//a:b/c', '@@z+//:t', '//:top']);
  expect(run.outcome).toBe('unknown');
});

test('a report that is cut off costs only its own result', async () => {
  const files = { 'bazel-testlogs/a/t/test.xml': PASS.slice(0, 20), 'bazel-testlogs/b/t/test.xml': PASS };
  const { step, testCounts, warnings } = await readBuild(files);
  expect([step('//a:t')?.outcome, testCounts]).toEqual(['unknown', [1, 0, 0, 0]]);
  expect(warnings).toEqual([expect.stringContaining('truncated')]);
});

test.each(['reports/a/test.xml', 'bazel-testlogs/a/t/other.xml', 'bazel-testlogs/a/t/test.outputs/test.xml'])(
  '%s is left to other formats',
  (name) => expect(bazelTestlogs.detect({ name, head: PASS, headBytes: Buffer.from(PASS) })).toBe(false),
);
