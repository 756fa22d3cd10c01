import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EdgeDrafts } from './edge-drafts';

const NUMBERS = [0, 1, 2, 3];

test('edges come by place and then by type, each with its first evidence', () => {
  const edge = fc.record({
    from: fc.nat(3),
    to: fc.nat(3),
    type: fc.constantFrom('build', 'dev'),
    via: fc.constantFrom(undefined, 'deps', 'data'),
  });
  const places = fc.shuffledSubarray(NUMBERS, { minLength: NUMBERS.length });
  fc.assert(
    fc.property(fc.array(edge, { maxLength: 40, size: 'max' }), places, (edges, placeOf) => {
      const drafts = new EdgeDrafts();
      for (const { from, to, ...kind } of edges) drafts.add(from, to, kind);
      const edgesAt = drafts.finish(Uint32Array.from(placeOf), NUMBERS.length);
      for (const place of NUMBERS) {
        const expected = NUMBERS.flatMap((other) =>
          ['build', 'dev'].flatMap((type) => {
            const first = edges.find(
              (one) => placeOf[one.from] === place && placeOf[one.to] === other && one.type === type,
            );
            return first ? [other, { type, via: first.via }] : [];
          }),
        );
        expect(edgesAt(place).map((number, at) => (at % 2 === 0 ? number : drafts.kinds[number]))).toEqual(expected);
      }
    }),
  );
});
