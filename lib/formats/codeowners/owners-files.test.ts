import { expect, test } from 'vitest';
import { OwnerMatcher, ownersOfRules } from '@/lib/ownership/matcher';
import { readFiles, type Files } from '@/lib/testing/read-files';

async function rulesOf(files: Files) {
  const { ownership } = await readFiles(files);
  return ownership.flatMap(({ rules }) => rules.map(({ pattern, owners }) => `${pattern}: ${owners.join()}`));
}

test("Chromium's files follow includes, also in a circle, and have rules for some files", async () => {
  const files = {
    'top/OWNERS': 'ann@example.org # lead\nper-file *.gn, BUILD = file://net/OWNERS\n',
    'top/net/OWNERS': 'set noparent\nbo@example.org\ninclude OWNERS\n',
  };
  expect(await rulesOf(files)).toEqual([
    '**: ann@example.org',
    '*.gn, BUILD: bo@example.org',
    'net/**: ',
    'net/**: bo@example.org',
  ]);
});

test("Kubernetes's files have aliases and filters", async () => {
  const files = {
    'top/OWNERS_ALIASES': 'aliases:\n  leads:\n    - Ann\n    - bo\n',
    'top/OWNERS': 'approvers:\n  - leads\nfilters:\n  "go\\\\.(mod|sum)$":\n    approvers: [cy]\n',
  };
  expect(await rulesOf(files)).toEqual(['**: ann,bo', 'go\\.(mod|sum)$: cy']);
});

async function ownersIn(files: Files) {
  const matcher = new OwnerMatcher((await readFiles(files)).ownership);
  return (path: string) => ownersOfRules(matcher.match(path)).sort();
}

test.each([
  ['....md', ['a.md', 'x/y/a.md'], ['a.cc']],
  ['art/...', ['art/a', 'art/x/y/a'], ['artist/a', 'x/art/a']],
  ['.../BUILD', ['x/BUILD', 'x/y/BUILD', 'x/y/z/BUILD'], ['BUILD', 'x/NOBUILD']],
  ['..._win*', ['a_win.cc', 'x/a_win.h'], ['a_win/b.cc']],
  ['ui...test...', ['ui_test.cc', 'ui/a/test/b.cc'], ['net/test.cc']],
])('three dots in %s match any text', async (pattern, owned, others) => {
  const ownersOf = await ownersIn({ 'top/OWNERS': `per-file ${pattern}=a@example.org\n` });
  expect([...owned, ...others].filter((path) => ownersOf(path).length > 0)).toEqual(owned);
});

test('"include" brings per-file lines and "set noparent", and "file:" does not', async () => {
  const ownersOf = await ownersIn({
    'top/OWNERS': 'root@example.org\n',
    'top/pay/OWNERS': 'include /lists/VAULT_OWNERS\n',
    'top/shop/OWNERS': 'file:../lists/VAULT_OWNERS\n',
    'top/lists/VAULT_OWNERS': 'set noparent\nvault@example.org\nper-file *.sql=file:OWNERS_DATA\n',
    'top/lists/OWNERS_DATA': 'data@example.org\n',
  });
  expect(ownersOf('pay/a.cc')).toEqual(['vault@example.org']);
  expect(ownersOf('pay/a.sql')).toEqual(['data@example.org', 'vault@example.org']);
  expect(ownersOf('shop/a.sql')).toEqual(['root@example.org', 'vault@example.org']);
});
