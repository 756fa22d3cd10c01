import { describe, expect, it } from 'vitest';
import { example, readFiles } from '@/lib/testing/read-files';

const suite = (body: string, attributes = 'name="s"') => `<testsuite ${attributes}>${body}</testsuite>`;
const testcase = (name: string, body = '', classname = 'pkg') =>
  `<testcase classname="${classname}" name="${name}" time="0.5">${body}</testcase>`;
const buildOf = async (xml: string) => (await readFiles({ 'report.xml': xml })).builds[0]!;
const outcomesOf = async (xml: string) =>
  (await buildOf(xml)).tests.map(({ label, name, outcome }) => `${label} | ${name} | ${outcome}`);
const FAILURE = '<failure message="no"/>';

describe('a JUnit report', () => {
  it('counts elements, whatever the attributes say', async () => {
    const cases = [
      testcase('1'),
      testcase('b', '<error/>'),
      testcase('c', '<skipped type="pytest.xfail"/>'),
      '<testcase classname="pkg" name="off" status="notrun"/>',
      '<testcase time="0.1"/>',
    ];
    expect(await outcomesOf(suite(cases.join(''), 'tests="9" failures="0"'))).toEqual([
      'pkg | 1 | passed',
      'pkg | b | failed',
      'pkg | c | skipped',
      'pkg | off | skipped',
    ]);
  });

  it('merges attempts, and lets a flaky test pass the build', async () => {
    const surefire = '<flakyFailure message="late"><stackTrace><![CDATA[at A.b]]></stackTrace></flakyFailure>';
    const build = await buildOf(suite(testcase('a', FAILURE) + testcase('b', surefire) + testcase('a')));
    expect(build.run.outcome).toBe('success');
    expect(build.tests).toMatchObject([
      { name: 'a', outcome: 'flaky', attempts: 2, durationMs: 1000 },
      { name: 'b', outcome: 'flaky', attempts: 2 },
    ]);
    expect(build.problems[1]).toMatchObject({ severity: 'warning', message: 'b\nlate\nat A.b' });
  });

  it('fails a test that never passed, and reports its reason once', async () => {
    const build = await buildOf(suite(testcase('a', `${FAILURE}<rerunFailure/>`) + testcase('a', FAILURE)));
    expect(build.tests).toMatchObject([{ outcome: 'failed', attempts: 3 }]);
    expect(build.problems).toHaveLength(1);
  });

  it('keeps namesakes in different suites apart, however deep they lie', async () => {
    const deep = `${'<testsuite name="x">'.repeat(990)}${testcase('a', FAILURE)}${'</testsuite>'.repeat(990)}`;
    expect(await outcomesOf(`<testsuites>${suite(testcase('a'))}${deep}</testsuites>`)).toEqual([
      'pkg | a (s) | passed',
      'pkg | a (x) | failed',
    ]);
  });

  it('labels a case by its suite or module where the class says nothing', async () => {
    expect(await outcomesOf(suite(testcase('cart adds', '', 'cart adds'), 'name="cart"'))).toEqual([
      'cart | cart adds | passed',
    ]);
    expect(await outcomesOf(suite(testcase('a.b', '<error/>', ''), 'name="pytest"'))).toEqual(['a.b | a.b | failed']);
  });

  it('finds the place of a failure, and falls back on the output for its reason', async () => {
    const traced = testcase('a', '<failure message="x&#10;y">\n\ttests/a.py:6: AssertionError</failure>');
    const build = await buildOf(suite(traced + testcase('b', `${FAILURE}<system-out>port in use</system-out>`)));
    expect(build.problems).toMatchObject([
      { label: 'pkg', file: 'tests/a.py', line: 6, message: 'a\nx\ny\ntests/a.py:6: AssertionError' },
      { message: 'b\nno\nport in use' },
    ]);
  });

  it('fails on an error outside any case, and claims nothing for an empty report', async () => {
    expect((await buildOf(suite('<error message="no runner"/>'))).run.outcome).toBe('failure');
    expect((await buildOf('<testsuites/>')).run.outcome).toBe('unknown');
  });

  it('takes a start only from a time with a zone, and never adds up durations', async () => {
    const local = suite(testcase('a'), 'time="1,200.5" timestamp="2025-01-01T01:00:00"');
    const zoned = suite(testcase('b'), 'time="2" timestamp="2025-01-02T00:00:00Z"');
    expect((await buildOf(local)).run).toEqual({ outcome: 'success', durationMs: 1_200_500 });
    expect((await buildOf(`<testsuites>${local}${zoned}</testsuites>`)).run).toEqual({
      outcome: 'success',
      startedAt: new Date('2025-01-02T00:00:00Z'),
    });
  });

  it('stores no properties and expands no entities', async () => {
    const properties = '<properties><property name="user" value="hunter2"/></properties>';
    expect(JSON.stringify(await buildOf(`<!-- a -->${suite(properties + testcase('a'))}`))).not.toContain('hunter2');
    await expect(buildOf(`<!DOCTYPE t [<!ENTITY e "x">]>${suite(testcase('&e;'))}`)).rejects.toThrow(
      /undefined entity/,
    );
  });

  it('refuses a report that is cut off, and other XML', async () => {
    await expect(buildOf(suite(testcase('a')).slice(0, -5))).rejects.toThrow(/truncated/);
    await expect(buildOf('<phpunit><testsuites/></phpunit>')).rejects.toThrow(/any known format/);
    await expect(readFiles({ a: '<phpunit/>' }, { format: 'junit-xml' })).rejects.toThrow(/its root is <phpunit>/);
  });
});

describe('several reports', () => {
  it('are one build', async () => {
    const { builds } = await readFiles({ 'old.xml': suite(testcase('a', FAILURE)), 'new.xml': suite(testcase('a')) });
    expect(builds).toHaveLength(1);
    expect(builds[0]!.tests.map(({ name }) => name)).toEqual(['a (old.xml)', 'a (new.xml)']);
  });

  it('take their targets from a Pants peek or log', async () => {
    const { builds } = await readFiles({
      'dist/src.python.core.money_test.py.tests@@resolve=legacy.xml': suite(testcase('a')),
      'dist/a.t.b.py@tests.xml': suite(testcase('b')),
      'dist/batch-of-c.d.py+2-files.xml': suite(testcase('c')),
      'test.log': '✓ a/t/b.py:../tests succeeded in 1.00s.\n✓ c/d.py and 2 other files succeeded in 1.00s.\n',
      'peek.json': example('pants/peek.json'),
    });
    expect(builds.map(({ system }) => system)).toEqual(['pants']);
    expect(builds[0]!.tests.map(({ label, name }) => `${label} | ${name}`)).toEqual([
      'src/python/core/money_test.py:tests@resolve=legacy | pkg.a',
      'a/t/b.py:../tests | pkg.b',
      'c/d.py and 2 other files | pkg.c',
    ]);
  });
});
