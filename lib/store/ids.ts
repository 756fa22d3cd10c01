import { randomBytes } from 'node:crypto';

/** The prefix keeps an id from ever looking like a commit. */
export function newId(prefix: 'i' | 's' | 'r' | 't'): string {
  return prefix + randomBytes(8).toString('hex');
}
