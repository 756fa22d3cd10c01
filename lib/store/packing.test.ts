import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keyOf, packIds, packNumbers, unpackIds, unpackNumbers } from './packing';

test('numbers and ids come back as they were packed', () => {
  fc.assert(
    fc.property(
      fc.array(fc.maxSafeNat()),
      (numbers) => void expect(unpackNumbers(packNumbers(numbers))).toEqual(numbers),
    ),
  );
  fc.assert(fc.property(fc.array(fc.nat()), (ids) => void expect(unpackIds(packIds(ids))).toEqual(ids)));
});

test('the layouts that stored data depends on do not move', () => {
  expect(packNumbers([0, 127, 300, 2 ** 32]).toString('hex')).toBe('007fac028080808010');
  expect(keyOf('foobar') >>> 0).toBe(0xbf9cf968);
});
