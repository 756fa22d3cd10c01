/** Glob matching without regular expressions, so that no pattern can backtrack for long. */

type Token = '*' | ((character: string) => boolean);
export type Matcher = (text: string) => boolean;

export function isGlob(text: string): boolean {
  return /[*?[]/.test(text);
}

export function escapeGlob(text: string): string {
  return text.replace(/[*?[\\]/g, '\\$&');
}

/** Text that every match of the pattern contains. */
export function longestPlainRun(pattern: string): string {
  const runs = pattern.replace(/[[\\].*/s, '').split(/[*?]/);
  return runs.reduce((longest, run) => (run.length > longest.length ? run : longest));
}

/** As Python's fnmatch reads a pattern: `*` crosses slashes; `?`, `[a-z]` and `[!a]` work. A backslash escapes. */
export function compileGlob(pattern: string): Matcher {
  if (!/[*?[\\]/.test(pattern)) return (text) => text === pattern;
  if (pattern === '*') return () => true;
  const tokens = tokenise([...pattern]);
  // The longest plain run rules most texts out before the slow comparison.
  const required = longestPlainRun(pattern);
  return (text) => text.includes(required) && matchSequence(tokens, [...text]);
}

/** Over a path's segments: `*` and `?` stay within one, and `**` stands for any number of them. */
export function compilePathGlob(pattern: string): (segments: string[]) => boolean {
  const tokens = pattern.split('/').map((segment): Token => (segment === '**' ? '*' : compileGlob(segment)));
  return (segments) => matchSequence(tokens, segments);
}

/** Only the latest star is ever retried, which bounds the work by tokens times items. */
function matchSequence(tokens: Token[], items: string[]): boolean {
  let next = 0;
  let star = -1;
  let starItem = 0;
  for (let item = 0; item < items.length;) {
    const token = tokens[next];
    if (token === '*') {
      star = next++;
      starItem = item;
    } else if (token?.(items[item]!)) {
      next++;
      item++;
    } else if (star >= 0) {
      next = star + 1;
      item = ++starItem;
    } else return false;
  }
  while (tokens[next] === '*') next++;
  return next === tokens.length;
}

function tokenise(pattern: string[]): Token[] {
  const tokens: Token[] = [];
  // Searching forward from each of many unclosed brackets would take quadratic time.
  const lastClose = pattern.lastIndexOf(']');
  for (let at = 0; at < pattern.length; at++) {
    const character = pattern[at];
    const close =
      character === '[' && at < lastClose ? pattern.indexOf(']', at + (pattern[at + 1] === '!' ? 3 : 2)) : -1;
    if (character === '*') tokens.push('*');
    else if (character === '?') tokens.push(() => true);
    else if (close >= 0) {
      tokens.push(characterClass(pattern.slice(at + 1, close)));
      at = close;
    } else {
      const literal = character === '\\' && at + 1 < pattern.length ? pattern[++at] : character;
      tokens.push((other) => other === literal);
    }
  }
  return tokens;
}

function characterClass(body: string[]): Token {
  const negated = body[0] === '!';
  const ranges: [string, string][] = [];
  for (let at = negated ? 1 : 0; at < body.length; at++) {
    const isRange = body[at + 1] === '-' && at + 2 < body.length;
    ranges.push([body[at]!, isRange ? body[(at += 2)]! : body[at]!]);
  }
  return (character) => ranges.some(([low, high]) => character >= low && character <= high) !== negated;
}
