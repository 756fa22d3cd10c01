import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseChangedPaths } from '@/lib/commits/changed-paths';
import { compileGlob } from './glob';
import { normalisePath } from './paths';
import { toProjectSlug } from './project-name';
import { shellCommand } from './shell';
import { formatBytes, formatDuration, formatShare, shortenMiddle } from './wording';

test('a glob matches what its regular expression does', () => {
  const pieces = {
    a: 'a',
    b: 'b',
    '/': '/',
    '*': '.*',
    '?': '.',
    '[ab]': '[ab]',
    '[!a]': '[^a]',
    '[a-b]': '[a-b]',
    '\\*': '\\*',
  };
  const anyText = fc.string({ unit: fc.constantFrom(...'ab/*'), maxLength: 6 });
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...Object.keys(pieces)), { maxLength: 5 }), anyText, (glob, text) => {
      expect(compileGlob(glob.join(''))(text)).toBe(
        new RegExp(`^${glob.map((piece) => pieces[piece]).join('')}$`).test(text),
      );
    }),
    { numRuns: 3000 },
  );
});

test('a bracket that never closes is a letter, and many stars do not blow up', () => {
  expect(compileGlob('*/[')('/usr/bin/[')).toBe(true);
  expect(compileGlob(`${'*a'.repeat(40)}b`)(`ab${'a'.repeat(5000)}`)).toBe(false);
});

test('changed paths are read in each form that git prints', () => {
  const text = 'a b.c\r\n"caf\\303\\251.c"\nM\tmod.c\nR100\told.c\tnew.c\n?? untracked.c\nR  x.c -> y.c\none\0two\0';
  expect(parseChangedPaths(text)).toEqual([
    'a b.c',
    'café.c',
    'mod.c',
    'old.c',
    'new.c',
    'untracked.c',
    'x.c',
    'y.c',
    'one',
    'two',
  ]);
});

test('paths, names and commands are made safe to use', () => {
  expect(['./a//b/../c/', '\\x\\y', '../a'].map(normalisePath)).toEqual(['a/c', '/x/y', '../a']);
  expect(toProjectSlug('.Café shop (old)')).toBe('Cafe-shop-old');
  expect(shellCommand('make', 'a/b.o', "x'; rm $HOME")).toBe(`make a/b.o 'x'\\''; rm $HOME'`);
});

test('figures are worded without rounding into a falsehood', () => {
  expect([999, 59_960, 3_725_000].map(formatDuration)).toEqual(['999 ms', '1 min 0 s', '1 h 2 min']);
  expect([0, 1536].map(formatBytes)).toEqual(['0 B', '1.5 KiB']);
  expect([formatShare(1, 1000), formatShare(999, 1000), formatShare(0, 0)]).toEqual(['1%', '99%', '0%']);
  expect(shortenMiddle('src/very/long/name.py', 13)).toBe('src/…/name.py');
});
