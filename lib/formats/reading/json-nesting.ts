const QUOTE = 34;
const BACKSLASH = 92;
const OPEN_SQUARE = 91;
const CLOSE_SQUARE = 93;
const OPEN_CURLY = 123;
const CLOSE_CURLY = 125;

/** Checked before `JSON.parse`, which accepts any depth, while code that walks its result may not. */
export function isNestedPast(json: string, maxNesting: number): boolean {
  // Counting brackets is faster than pairing them, and is enough for nearly every value.
  if (json.length <= maxNesting || countOf('{', json, maxNesting) + countOf('[', json, maxNesting) <= maxNesting)
    return false;
  let inString = false;
  for (let at = 0, nesting = 0; at < json.length; at++) {
    const code = json.charCodeAt(at);
    if (code === QUOTE) inString = !inString;
    else if (inString) {
      if (code === BACKSLASH) at++;
    } else if (code === CLOSE_CURLY || code === CLOSE_SQUARE) nesting--;
    else if ((code === OPEN_CURLY || code === OPEN_SQUARE) && ++nesting > maxNesting) return true;
  }
  return false;
}

/** Stops once the count exceeds `enough`. */
function countOf(character: string, text: string, enough: number): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0 && count <= enough; at = text.indexOf(character, at + 1)) count++;
  return count;
}
