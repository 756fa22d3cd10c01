import { expect, test } from 'vitest';
import { isSameLabel, respellLike, spellingsOfLabel } from './repository-names';

const REPOSITORIES = [
  ['@zlib', '@@zlib', '@zlib~1.3', '@@zlib~1.3', '@@zlib~override', '@@zlib~', '@@zlib+'],
  ['@maven', '@@rules_jvm~5.3~deps~maven', '@@rules_jvm~~deps~maven', '@@rules_jvm++deps+maven'],
  ['@sdk', '@@_main~tools~sdk', '@@+tools+sdk'],
  ['@jq', '@@_main~_repo_rules~jq', '@@+_repo_rules2+jq', '@@+http_archive+jq'],
];

test('a repository is the same in all its spellings, and no other is', () => {
  for (const spellings of REPOSITORIES)
    for (const one of spellings)
      expect(REPOSITORIES.flat().filter((other) => isSameLabel(`${one}//a:b`, `${other}//a:b`))).toEqual(spellings);
});

test.each([
  ['@@zlib+//:z', '@@grpc++deps+zlib//:z'],
  ['@@a++deps+zlib//:z', '@@b++deps+zlib//:z'],
  ['@@zlib+1.2//:z', '@@zlib+1.3//:z'],
  ['@zlib//:z', '@@zlib+//:other'],
  ['@zlib//:z', '//:z'],
])('%s is not %s', (one, other) => expect(isSameLabel(one, other)).toBe(false));

test("a canonical name gives the next release's", () => {
  expect(spellingsOfLabel('@@a~~deps~z//:z')).toContain('@@a++deps+z//:z');
  expect(spellingsOfLabel('@@+deps+z//:z')).toContain('@@_main~deps~z//:z');
  expect(spellingsOfLabel('@scope/name@1.0.0')).toEqual(['@scope/name@1.0.0']);
});

test('labels and paths are respelled, and other text is left', () => {
  const [before, after] = ['~', '+'].map((mark) => JSON.stringify([`@@z${mark}//:z`, `external/z${mark}/z.h`, 'a@b']));
  expect(respellLike(before!, after!)).toBe(after);
  expect(respellLike('["@@y~//:z"]', after!)).toBe('["@@y~//:z"]');
});
