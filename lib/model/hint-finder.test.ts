import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hintFinder } from './hint-finder';

test('a hint is found wherever the text has it, in any case', () => {
  const words = ['token', '://', '-u ', 'AIza'];
  const hasHint = hintFinder(words);
  expect(hasHint(`${'x'.repeat(100_000)}Token`)).toBe(true);
  const unit = fc.constantFrom('to', 'TOK', 'ken', 'En', ':', '/', '-u', ' ', 'ai', 'za', 'Z', 'O', 'é', '\0');
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      expect(hasHint(text)).toBe(words.some((word) => text.toLowerCase().includes(word.toLowerCase())));
    }),
    { numRuns: 2000 },
  );
});
