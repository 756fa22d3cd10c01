import { expect, test } from 'vitest';
import { parsePurl } from './purl';
import { parseRange } from './ranges';
import { compareVersions, isExactVersion } from './versions';

test.each([
  ['npm', '0.9.0 1.0.0-1 1.0.0-alpha 1.0.0-alpha.2 1.0.0-alpha.10 1.0.0-rc.1 1.0.0 1.2.0 1.10.0'],
  ['pypi', '1.0.dev1 1.0a1.dev1 1.0a1 1.0b2 1.0rc1 1.0 1.0.post1.dev1 1.0.post1 1.0.1 1.10 1!0.1'],
  ['maven', '2.0-alpha1 2.0-beta9 2.0-M1 2.0-rc1 2.0-SNAPSHOT 2.0 2.0-sp1 2.0-jre 2.0.1 2.9.1 2.17.0'],
  ['deb', '1.0~rc1-1 1.0-1 1.0-1+deb12u1 1.0-2 1.0a-1 1.10-1 1:0.1-1'],
])('orders the versions of %s', (ecosystem, list) => {
  const ordered = list.split(' ');
  for (const [at, version] of ordered.entries())
    for (const later of ordered.slice(at + 1)) {
      expect(compareVersions(ecosystem, version, later), `${version} < ${later}`).toBeLessThan(0);
      expect(compareVersions(ecosystem, later, version), `${later} > ${version}`).toBeGreaterThan(0);
    }
});

test.each([
  ['golang', 'v3.1.0+incompatible', '3.1.0'],
  ['pypi', '0.7+cpu', '0.7.0'],
  ['maven', '4.1.77.Final', '4.1.77'],
])('in %s, %s is %s', (ecosystem, a, b) => expect(compareVersions(ecosystem, a, b)).toBe(0));

test.each([
  ['<2.17', '2.9.1 2.16.9', '2.17.0 2.17.1'],
  ['>= 2.0, < 2.17 || 1.2.*', '1.2.17 2.0.0', '1.3.0 2.17.0'],
  ['2.14', '2.14.0 2.14.1', '2.1.4 2.140.0'],
  ['=2.14', '2.14.0', '2.14.1'],
  ['<=1.2.x', '1.2.9', '1.3.0'],
  ['1.0.0 - 1.2.0', '1.0.0 1.2.0', '1.2.1'],
  ['^0.6.14', '0.6.15', '0.6.1 0.7.0'],
  ['~=1.4', '1.9.0', '1.3.0 2.0.0'],
  ['>1, !=1.5.7', '1.5.6', '1.5.7 1.0.0'],
])('the range %s', (text, inside, outside) => {
  const all = `${inside} ${outside}`.split(' ');
  expect(all.filter((version) => parseRange(text)('npm', version))).toEqual(inside.split(' '));
});

test('tells what is no range and no version', () => {
  expect(['<', 'latest', '1 ||'].map(parseRange)).toEqual([undefined, undefined, undefined]);
  expect(['<4,>=3', '1.+', '1.x', 'main', null].some(isExactVersion)).toBe(false);
});

test('reads package URLs', () => {
  const urls = ['pkg:npm/%40a/b@1.0.0%2Bx', 'pkg:npm/@a/b', 'pkg:maven/g.h/a@1?type=jar', 'pkg:rpm/os/z@1-2?epoch=3'];
  expect(urls.map(parsePurl)).toEqual([
    { ecosystem: 'npm', name: '@a/b', version: '1.0.0+x' },
    { ecosystem: 'npm', name: '@a/b' },
    { ecosystem: 'maven', name: 'g.h:a', version: '1' },
    { ecosystem: 'rpm', name: 'z', version: '3:1-2' },
  ]);
});
