import fc from 'fast-check';
import { expect, test } from 'vitest';
import { graphOf } from '@/lib/testing/graphs';
import { findTarget } from './find-target';
import { shortNameOf } from './short-name';
import { compileQuery, nearestTexts, searchTexts } from './text-search';

const labels = ['//libs/log:log', '@zlib//:zlib', 'busybox:do_compile', 'pkg:glibc', 'src/core:core', 'src/old'].sort();
const graph = graphOf({ nodeCount: labels.length, edges: [] }, (node) => ({
  label: labels[node],
  aliases: labels[node] === 'pkg:glibc' ? ['libc6'] : [],
}));

test.each([
  ['//libs/log', '//libs/log:log'],
  ['@@//libs/log:log', '//libs/log:log'],
  [' "libs/log",', '//libs/log:log'],
  ['@zlib', '@zlib//:zlib'],
  ['@@zlib//:zlib', '@zlib//:zlib'],
  ['//src/core', 'src/core:core'],
  ['src/old:old', 'src/old'],
  ['busybox.do_compile', 'busybox:do_compile'],
  ['libc6', 'pkg:glibc'],
  ['//libs/log:other', undefined],
])('%s is %s', (pasted, label) => expect(labels[findTarget(graph, pasted)]).toBe(label));

test.each([
  ['//a/b:c/d', 'a/b', 'c/d'],
  ['src/app/main.py:lib', 'src/app', 'main.py:lib'],
  ['3rdparty/python#six', '3rdparty/python', 'six'],
  ['src/core@resolve=a', 'src/core', 'core@resolve=a'],
  ['busybox:do_compile', 'meta/recipes-core/busybox', 'busybox:do_compile'],
  ['ui-kit', 'ui', 'ui-kit'],
  ['github.com/acme/shop/cart/store', 'cart/store', 'store'],
  ['github.com/acme/shop/v2 (module)', '', 'shop/v2 (module)'],
  ['site.web/css/main.css', 'site.web', 'css/main.css'],
])('%s in %s is shown as %s', (label, folder, name) => expect(shortNameOf({ label, folder })).toBe(name));

const texts = ['//log/x:y', '//a:catalog', '//a:logger', '//a:log', '//b:db'];
const found = (query) => searchTexts(texts, query, () => 0).best.map((at) => texts[at]);

test('search puts a whole name before its start, its middle and its folder', () => {
  expect(found('LOG')).toEqual(['//a:log', '//a:logger', '//a:catalog', '//log/x:y']);
});

test('a limit keeps the best matches, and counts them all', () => {
  const many = Array.from({ length: 200 }, (_, at) => `//a${at % 7}:${at % 3 ? 'x' : ''}a${at}`);
  const search = (limit) => searchTexts(many, 'a1', (at) => at % 5, limit);
  expect(search(6)).toEqual({ total: search().best.length, best: search().best.slice(0, 6) });
});

test('search finds just the texts that a test of each would', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab/: *'), maxLength: 6 });
  fc.assert(
    fc.property(fc.array(text), text, (all, query) => {
      const expected = [...all.keys()].filter((at) => compileQuery(query)(all[at]));
      expect(searchTexts(all, query, () => 0).best.sort((a, b) => a - b)).toEqual(expected);
    }),
  );
});

test('search takes several words, globs and target patterns', () => {
  expect([found('ger a:'), found('*:d?'), found('//log/...')]).toEqual([['//a:logger'], ['//b:db'], ['//log/x:y']]);
});

test('a typing mistake finds its label, and nonsense finds none', () => {
  expect(nearestTexts(texts, '//a:catlog', 1)).toEqual([1]);
  expect(nearestTexts(texts, 'qqqq', 3)).toEqual([]);
});
