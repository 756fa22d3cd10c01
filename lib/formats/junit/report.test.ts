import { describe, expect, it } from 'vitest';
import { example, readFiles } from '@/lib/testing/read-files';

const suite = (body: string, attributes = 'name="s"') => `<testsuite ${attributes}>${body}</testsuite>`;
const testcase = (name: string, body = '', classname = 'pkg') =>
  `<testcase classname="${classname}" name="${name}" time="0.5">${body}</testcase>`;
const buildOf = async (xml: string) => (await readFiles({ 'report.xml': xml })).builds[0]!;
const outcomesOf = async (xml: string) =>
  (await buildOf(xml)).tests.map(({ label, name, outcome }) => `${label} | ${name} | ${outcome}`);
const PYTEST = 'name="pytest"';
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
    const build = await buildOf(suite(testcase('a', FAILURE) + testcase('b', surefire) + testcase('a'), PYTEST));
    expect(build.run.outcome).toBe('success');
    expect(build.tests).toMatchObject([
      { name: 'a', outcome: 'flaky', attempts: 2, durationMs: 1000 },
      { name: 'b', outcome: 'flaky', attempts: 2 },
    ]);
    expect(build.problems[1]).toMatchObject({ severity: 'warning', message: 'b\nlate\nat A.b' });
  });

  it('fails a test that never passed, and reports its reason once', async () => {
    const build = await buildOf(suite(testcase('a', `${FAILURE}<rerunFailure/>`) + testcase('a', FAILURE), PYTEST));
    expect(build.tests).toMatchObject([{ outcome: 'failed', attempts: 3 }]);
    expect(build.problems).toHaveLength(1);
  });

  it('takes two cases with one title for two tests, unless the writer records reruns so', async () => {
    const twins = testcase('a', FAILURE) + testcase('a');
    expect(await outcomesOf(suite(twins))).toEqual(['pkg | a (1) | failed', 'pkg | a (2) | passed']);
    const gotestsum = '<properties><property name="go.version" value="go1.24"/></properties>';
    expect(await outcomesOf(suite(gotestsum + twins))).toEqual(['pkg | a | flaky']);
  });

  it.each(['&#x1B;', '&#27;', '#x1B', '&amp;#27;'])('strips colour codes that start with %s', async (escape) => {
    const failure = `<failure message="${escape}[32mwanted${escape}[0m 2">${escape}[1;31mgot 1</failure>`;
    expect((await buildOf(suite(testcase('a', failure)))).problems[0]!.message).toBe('a\nwanted 2\ngot 1');
  });

  it.each([
    ['windows-1251', 'f1f3ecece0', 'сумма'],
    ['Cp1252', '80e9', '€é'],
    ['ISO-8859-2', 'b3f3', 'łó'],
    ['cp932', '8d878c76', '合計'],
    ['UTF-16', 'c3a9', 'é'],
    ['no-such-encoding', 'c3a9', 'é'],
  ])('is decoded by its declaration of %s', async (encoding, hex, name) => {
    const xml = `<?xml version="1.0" encoding="${encoding}"?>${suite(testcase(Buffer.from(hex, 'hex').toString('latin1')))}`;
    const { builds } = await readFiles({ 'a.xml': Buffer.from(xml, 'latin1') }, { chunkBytes: 1 });
    expect(builds[0]!.tests[0]!.name).toBe(name);
  });

  it('reads text that the writer did not escape', async () => {
    const text = 'a && b&nbsp; expected:<5> but got <br/> <b>x[y[0]]></b>';
    const cases =
      testcase('s', '<skipped message="no" />') +
      testcase('a & b', `<failure>${text}<![CDATA[ & <i>]]></failure><extra/>`);
    const { problems, tests } = await buildOf(suite(cases + testcase('c')));
    expect([tests.length, problems[0]!.message]).toEqual([3, `a & b\n${text} & <i>`]);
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

  it('are no success if one of them cannot be read, and no refusal either', async () => {
    const { builds, warnings } = await readFiles({
      'a.xml': suite(testcase('a')),
      'b.xml': suite(testcase('b')).slice(0, -5),
    });
    expect([builds[0]!.run.outcome, builds[0]!.tests.length]).toEqual(['incomplete', 1]);
    expect(warnings).toEqual([expect.stringMatching(/^b.xml gives no results/)]);
  });

  it('fail a build whose log ran no test', async () => {
    const { builds } = await readFiles({
      'a.xml': suite(testcase('a', FAILURE)),
      'ninja.log': 'ninja: no work to do.\n',
    });
    expect(builds.map(({ run }) => run.outcome)).toEqual(['failure']);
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
