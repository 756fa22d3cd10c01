import { ParseError } from '../parse-error';

/** Normal use of aliases stays far below these limits. */
const MAX_GROWTH = 20;
const FREE_SIZE = 1_000_000;
/** The parser's own limit, which it does not apply to expanded aliases. */
const MAX_DEPTH = 100;

/** An alias is parsed as a shared value, so a few lines can expand to a cycle, or to billions of values to walk. */
export function expectModestAliases(document: unknown, text: string): void {
  if (!text.includes('&') || !text.includes('*')) return;
  let room = FREE_SIZE + MAX_GROWTH * text.length;
  const fits = (value: unknown, depth: number): boolean => {
    room -= typeof value === 'string' ? value.length + 1 : 1;
    if (room < 0 || depth > MAX_DEPTH) return false;
    if (typeof value !== 'object' || value === null) return true;
    const members: unknown[] = Array.isArray(value) ? value : Object.entries(value).flat();
    return members.every((member) => fits(member, depth + 1));
  };
  if (fits(document, 0)) return;
  throw ParseError.unusable(
    `its YAML aliases expand to more than ${MAX_GROWTH} times its size, or ${MAX_DEPTH} levels`,
    'Write it with fewer aliases.',
  );
}
