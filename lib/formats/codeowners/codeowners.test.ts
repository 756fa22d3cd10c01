import { expect, test } from 'vitest';
import { OwnerMatcher, ownersOfRules } from '@/lib/ownership/matcher';
import { readFiles } from '@/lib/testing/read-files';

async function ownersIn(text: string, name = 'CODEOWNERS') {
  const matcher = new OwnerMatcher((await readFiles({ [name]: text })).ownership);
  return (path: string) => ownersOfRules(matcher.match(path)).join(' ');
}

test.each([
  ['*', ['a', '.x/y/z'], []],
  ['*.js', ['a.js', 'x/y/.b.js', 'lib.js/index.c'], ['a.JS', 'a.json']],
  ['apps/', ['apps/a', 'x/apps/y/z'], ['apps', 'myapps/a']],
  ['lib/core', ['lib/core', 'lib/core/a/b'], ['lib/corelib', 'x/lib/core']],
  ['docs/*', ['docs/a.md'], ['docs/x/a.md', 'x/docs/a.md']],
  ['docs/**', ['docs/a', 'docs/x/a'], ['docs']],
  ['**/logs', ['logs', 'a/b/logs/c'], ['a/logs2']],
  ['a/**/b', ['a/b', 'a/x/y/b/c'], ['x/a/b']],
  ['/v?/', ['v1/a'], ['v10/a', 'v/a']],
  ['/my\\ notes/', ['my notes/a'], ['my/a']],
  ['/pages/[id].tsx', ['pages/[id].tsx'], ['pages/i.tsx']],
])('on GitHub %s matches %j and not %j', async (pattern, matched, unmatched) => {
  const ownersOf = await ownersIn(`${pattern} @team`);
  expect([...matched, ...unmatched].filter(ownersOf)).toEqual(matched);
});

test('on GitHub the last matching line wins alone, even with no owners', async () => {
  const ownersOf = await ownersIn('/src/db/ @db\n*.sql @dba a@example.com # not @nobody\r\n/src/db/vendor\n');
  expect(['src/db/a.c', 'src/db/a.sql', 'src/db/vendor/a.sql'].map(ownersOf)).toEqual([
    '@db',
    '@dba a@example.com',
    '',
  ]);
});

test('a line that GitHub would skip is skipped, with a warning that names it', async () => {
  const { ownership, warnings } = await readFiles({ CODEOWNERS: '* @all\n/a/ team-without-at\n!b @x' });
  expect(ownership[0].rules).toHaveLength(1);
  expect(warnings).toEqual([expect.stringContaining('line 2: "team-without-at"'), expect.stringContaining('line 3')]);
});

test('on GitLab sections add up, headers give defaults, and an exclusion is final', async () => {
  const ownersOf = await ownersIn(
    '* @all\n!*.lock\n/a.lock @late\n^[Docs][2] @docs\n/manual/\n[DOCS]\n/manual/legal.md @legal # and @lawyer',
  );
  expect(['a.lock', 'manual/x/a.md', 'manual/legal.md'].map(ownersOf)).toEqual([
    '',
    '@all @docs',
    '@all @legal @lawyer',
  ]);
});

test('the same lines mean other things in a file under .gitlab', async () => {
  const text = 'guide/intro.md @a\n/server @b\n/v[0-9]/ @c';
  const paths = ['x/guide/intro.md', 'server/main.go', 'v1/a'];
  expect(paths.map(await ownersIn(text))).toEqual(['', '@b', '']);
  expect(paths.map(await ownersIn(text, '.gitlab/CODEOWNERS'))).toEqual(['@a', '', '@c']);
});

test('it is recognised under any name, and of several the one that GitHub reads is taken', async () => {
  expect((await readFiles({ 'teams.txt': '/a/ @org/a\n*.c @org/c' })).formats).toEqual(['codeowners-github']);
  const { ownership, warnings } = await readFiles({
    'repo/CODEOWNERS': '* @b',
    'repo/vendor/x/.github/CODEOWNERS': '* @c',
    'repo/.github/CODEOWNERS': '* @a',
  });
  expect(ownership).toMatchObject([{ path: '.github/CODEOWNERS', rules: [{ owners: ['@a'] }] }]);
  expect(warnings).toHaveLength(2);
});

test("a file in .github is GitHub's, even with a line that looks like a section", async () => {
  const { formats } = await readFiles({ 'top/.github/CODEOWNERS': '/server @acme/backend\n[locale] @acme/words\n' });
  expect(formats).toEqual(['codeowners-github']);
});
