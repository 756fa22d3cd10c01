import { getOrCreate } from '@/lib/collections/collections';
import type { Redactor } from '@/lib/secrets/redactor';

/** Returns a function that redacts names. Names that differ only in a secret are numbered to keep them distinct. */
export function distinctNames(redactor: Redactor): (name: string) => string {
  const originals = new Map<string, Map<string, number>>();
  return (name) => {
    const redacted = redactor.name(name);
    if (redacted === name) return name;
    const numbers = getOrCreate(originals, redacted, () => new Map<string, number>());
    const number = getOrCreate(numbers, name, () => numbers.size + 1);
    return number === 1 ? redacted : `${redacted} (${number})`;
  };
}
