import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compilePathGlob } from '@/lib/text/glob';
import { GlobIndex } from './glob-index';

const joined = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength }).map((chosen) => chosen.join(''));
const anyGlob = fc
  .array(fc.oneof(fc.constant('**'), joined(['a', 'b', '.', '*', '?', '[ab]', '\\*', ']'], 3)), {
    minLength: 1,
    maxLength: 3,
  })
  .map((segments) => segments.join('/'));
const anyPath = fc.array(joined(['a', 'b', '.', '*', ']'], 2), { minLength: 1, maxLength: 3 });

test('the candidates for a path hold every glob that fits it', () =>
  fc.assert(
    fc.property(fc.array(anyGlob, { minLength: 20, maxLength: 40 }), fc.array(anyPath), (globs, paths) => {
      const index = new GlobIndex(globs.map((glob) => [glob, glob]));
      for (const path of paths) {
        const fitting = globs.filter((glob) => compilePathGlob(glob)(path));
        expect(index.candidates(path)).toEqual(expect.arrayContaining(fitting));
      }
    }),
  ));

test('globs that share a folder or an extension are told apart by the rest', () => {
  const globs = ['**/a1*.py', '**/a2*.py', 'src/**/x.py', 'src/**/y.py'];
  const index = new GlobIndex(globs.map((glob) => [glob, glob]));
  expect(index.candidates(['src', 'a1', 'y.py'])).toEqual(['**/a1*.py', 'src/**/y.py']);
});
