import fc from 'fast-check';
import { expect, test } from 'vitest';
import { StringTable } from './string-table';

test('a string table numbers strings as a list of the distinct ones does', () =>
  fc.assert(
    fc.property(
      fc.array(fc.string({ unit: fc.constantFrom('a', 'é', '\0', '\x01', '\u0161', '\ud800') }), {
        maxLength: 400,
        size: 'max',
      }),
      (texts) => {
        const dictionary = new StringTable();
        const distinct = [...new Set(texts)];
        expect(texts.map((text) => dictionary.add(text))).toEqual(texts.map((text) => distinct.indexOf(text)));
        expect([...distinct, 'c'].map((text) => dictionary.find(text))).toEqual([...distinct.keys(), undefined]);
        expect(dictionary.values).toEqual(distinct);
      },
    ),
  ));
