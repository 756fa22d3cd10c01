import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keyOf, packIdPairs, packIds, packNumbers, unpackIds, unpackNumbers } from './packing';

test('numbers and ids come back as they were packed', () => {
  fc.assert(
    fc.property(
      fc.array(fc.maxSafeNat()),
      (numbers) => void expect(unpackNumbers(packNumbers(numbers))).toEqual(numbers),
    ),
  );
  fc.assert(fc.property(fc.array(fc.nat()), (ids) => void expect(unpackIds(packIds(ids))).toEqual(ids)));
});

test('pairs of ids are packed as their numbers would be', () => {
  const id = fc.oneof(fc.nat(), fc.constantFrom(0, 127, 128, 16_383, 16_384, 2 ** 21, 2 ** 28 - 1, 2 ** 28));
  fc.assert(
    fc.property(fc.array(fc.tuple(id, id)), (pairs) => {
      const [firsts, seconds] = [0, 1].map((side) => Int32Array.from(pairs, (pair) => pair[side]));
      const indexes = pairs.flatMap((_, at) => [at, at]);
      expect(packIdPairs(indexes, firsts, seconds)).toEqual(packNumbers(pairs.flat()));
    }),
  );
});

test('the layouts that stored data depends on do not move', () => {
  expect(packNumbers([0, 127, 300, 2 ** 32]).toString('hex')).toBe('007fac028080808010');
  expect(keyOf('foobar') >>> 0).toBe(0xbf9cf968);
});
