import { describe, expect, test } from 'vitest';
import { Redactor } from '@/lib/secrets/redactor';
import { readFiles } from '@/lib/testing/read-files';
import { compileGlob } from '@/lib/text/glob';
import { globsOfExpression } from './codeowners/kubernetes';

test.each([
  ['a.dot', 'digraph "a" {\n node [shape=rectangle, colorscheme=set312;];\n "" -> "b";\n}'],
  ['pkgdata/m/runtime/a', 'PN: a\nPV: 1.0\nPR: r0\nPKGV: 1.0\nFILES_INFO: {"": 1}\n'],
])('an empty name in %s is refused', (name, text) =>
  expect(readFiles({ [name]: text })).rejects.toMatchObject({ code: 'malformed_input' }),
);

test('a line number of 400 digits is none', async () => {
  const { builds } = await readFiles({ a: `a.c:${'9'.repeat(400)}:1: error: no\n` }, { format: 'log' });
  expect(builds[0].problems).toMatchObject([{ file: 'a.c', line: undefined }]);
});

/** In quadratic time, each of these would take from minutes to hours. */
describe('a megabyte of one short unit does not hold up', () => {
  const long = (unit: string) => unit.repeat(2 ** 20 / unit.length);
  const DEPMAP = 'internal-a.b\n';

  test.each([
    ['log', 'carriage returns', `a\n${long('\r')}b\n`],
    ['yocto-log', 'hyphens', `ERROR: a${long('-')}\n`],
    ['tox-log', 'digits', `  py: OK (${long('1')}\n`],
    ['scons-log', 'brackets', `scons: *** [${long('a] ')}\u2028\n`],
    ['pants-v1-depmap', 'hyphens', `${DEPMAP}  a${long('-')} b\n`],
    ['pants-v1-depmap', 'versions', `${DEPMAP}  ${long('a-1')}!\n`],
    ['yocto-root-listing', 'spaces', `-rw-r--r-- a/a 1 2026-01-02 03:04${long(' ')}\u2028\n`],
    ['owners-files', 'spaces', `per-file${long(' ')}a\n`],
    ['junit-xml', 'spaces', `${long(' ')}a\n<testsuite/>`],
    ['npm-package-lock', 'slashes', `{"lockfileVersion":3,"packages":{"${long('a/')}":{"dependencies":{"b":"1"}}}}`],
    ['cmake-install-manifest', 'folders', `/${long('a/')}b\n`],
    ['graphviz-dot', 'lines in a string', `digraph { "${long('a\n')}" }`],
    ['graphviz-dot', 'lines in a comment', `digraph { a /*${long('a\n')}*/ }`],
    ['graphviz-dot', 'lines in HTML', `digraph { <${long('<b>\n')}> }`],
  ])('%s, with %s', async (format, _, text) => {
    const reading = readFiles({ OWNERS: text }, { format, chunkBytes: 2 ** 22 });
    const ending = await reading.then(
      () => 'read',
      (error) => error.code,
    );
    expect(ending).toBeOneOf(['read', 'malformed_input', 'truncated_input', 'empty_input']);
  });

  test.each(['[', '*a', '?', '\\'])('a glob of %j', (unit) => expect(compileGlob(`${long(unit)}b`)('aaa')).toBe(false));

  test.each(['token', 'token_', '://a', 'x-key', '--a_env', ' -u ', 'A_KEY'])('the redactor, with %j', (unit) =>
    expect(new Redactor().text(long(unit)) === long(unit)).toBe(true),
  );
});

describe('a match of many megabytes does not overflow the stack', () => {
  const huge = (unit: string) => unit.repeat(9_000_000);

  test.each(['Bearer ', 'github_pat_', '-----BEGIN PRIVATE KEY----- '])('of the redactor, after %j', (start) =>
    expect(new Redactor().text(start + huge('a')).slice(-12)).toMatch(/\[redacted]$/),
  );

  test('of an OWNERS filter', () => expect(globsOfExpression(huge('a'))).toBeUndefined());
});
