import { expect, test } from 'vitest';
import { cleanCommit } from './clean-commit';
import { linkToCommit, linkToFile, repositoryAt, webAddressOf } from './repository-links';

test.each([
  ['git@github.com:team/shop.git', 'https://github.com/team/shop'],
  ['git@github.com-work:team/shop', 'https://github.com/team/shop'],
  ['ssh://git@ssh.github.com:443/team/shop.git', 'https://github.com/team/shop'],
  ['https://ci:pa/ss#w@rd@gitlab.example.com:8443/a/b/shop.git/', 'https://gitlab.example.com:8443/a/b/shop'],
  ['https://token@github.com/team/shop?access_token=x', 'https://github.com/team/shop'],
  ['/srv/git/shop.git', undefined],
  ['C:\\repos\\shop', undefined],
  ['file:///srv/shop', undefined],
  ['javascript://github.com/%0aalert(1)', undefined],
])('the remote %s is at %s', (remote, address) => expect(webAddressOf(remote)).toBe(address));

test.each([
  ['https://github.com/t/s', 'https://github.com/t/s/commit/abc', 'https://github.com/t/s/blob/abc/a%20b/c%23.c#L7'],
  [
    'https://gitlab.com/g/t/s',
    'https://gitlab.com/g/t/s/-/commit/abc',
    'https://gitlab.com/g/t/s/-/blob/abc/a%20b/c%23.c#L7',
  ],
  [
    'https://bitbucket.org/t/s',
    'https://bitbucket.org/t/s/commits/abc',
    'https://bitbucket.org/t/s/src/abc/a%20b/c%23.c#lines-7',
  ],
  [
    'https://bitbucket.example.com/scm/key/s',
    'https://bitbucket.example.com/projects/KEY/repos/s/commits/abc',
    'https://bitbucket.example.com/projects/KEY/repos/s/browse/a%20b/c%23.c?at=abc#7',
  ],
])('links into %s', (url, commit, line) => {
  const repository = repositoryAt(url, undefined);
  expect([linkToCommit(repository, 'abc'), linkToFile(repository, 'abc', 'a b/c#.c', 7)]).toEqual([commit, line]);
});

test('a host of unknown kind gets no links, unless its kind is given', () => {
  expect(repositoryAt('https://code.example.com/t/s', undefined)).toBeUndefined();
  expect(repositoryAt('https://code.example.com/t/s', 'gitlab').host).toBe('gitlab');
});

test('a commit loses e-mail addresses, and keeps package versions', () => {
  const clean = (author, subject) => cleanCommit({ id: 'a', parents: [], author, subject });
  expect(clean('Ops <ops@example.com>', 'Bump react@18.2.0 for ops@example.com')).toMatchObject({
    author: 'Ops',
    subject: 'Bump react@18.2.0 for [e-mail address]',
  });
  expect(clean('ops@example.com', '').author).toBe('ops');
});
