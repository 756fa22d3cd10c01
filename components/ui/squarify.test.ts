import fc from 'fast-check';
import { expect, test } from 'vitest';
import { squarify } from './squarify';

const sharedLength = (a, aLength, b, bLength) => Math.max(0, Math.min(a + aLength, b + bLength) - Math.max(a, b));
const sharedArea = (a, b) => sharedLength(a.x, a.width, b.x, b.width) * sharedLength(a.y, a.height, b.y, b.height);

test('pieces lie in the area, apart from each other, in proportion to their weights', () => {
  const area = { x: 10, y: 20, width: 800, height: 300 };
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 10_000 }), { minLength: 1 }), (weights) => {
      const total = weights.sort((a, b) => b - a).reduce((sum, weight) => sum + weight);
      const pieces = squarify(weights, area);
      expect(pieces).toHaveLength(weights.length);
      pieces.forEach((piece, at) => {
        expect(sharedArea(piece, area)).toBeCloseTo((240_000 * weights[at]) / total, 3);
        for (const other of pieces.slice(0, at)) expect(sharedArea(piece, other)).toBeCloseTo(0, 3);
      });
    }),
  );
});
