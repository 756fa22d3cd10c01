import { seededRandom } from '@/lib/collections/random';

const CHARACTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';

/** Gives a maker of secrets. They are put together at run time, so that no scanner takes a test for a leak. */
export function madeUpSecrets(seed = 1): (length?: number) => string {
  const random = seededRandom(seed);
  return (length = 24) => Array.from({ length }, () => CHARACTERS[Math.floor(random() * CHARACTERS.length)]).join('');
}

export function keyMarker(word: 'BEGIN' | 'END', kind = 'RSA PRIVATE KEY'): string {
  return `-----${word} ${kind}-----`;
}
