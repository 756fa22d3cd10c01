/** Searching labels and paths in memory. A scan of 100,000 takes milliseconds, and needs no index for each snapshot. */
import { compileGlob, type Matcher } from '@/lib/model/glob';

/** Matches lower-case text that holds every word of the query; or, where the query has a wildcard, that it fits. */
export function compileQuery(query: string): Matcher {
  const lower = query.trim().toLowerCase();
  if (/[*?]/.test(lower)) {
    const fits = compileGlob(/^[/@*]/.test(lower) ? lower : `*${lower}`);
    return (text) => text.includes(lower) || fits(text);
  }
  // `//app/...` and `app::` are how build tools say "everything below".
  const words = lower.replace(/(?<=\/)\.\.\.$|::$|:all$/, '').split(/\s+/);
  return (text) => words.every((word) => text.includes(word));
}

/** 0 for the whole text; then its last part, the start of that part, within that part, and 4 for anywhere else. */
export function rankOfMatch(text: string, lowerQuery: string): number {
  if (text === lowerQuery) return 0;
  const at = text.lastIndexOf(lowerQuery);
  if (at < 0 || /[/:#]/.test(text.slice(at + lowerQuery.length))) return 4;
  const startsPart = at === 0 || '/:#@'.includes(text[at - 1]!) || lowerQuery.startsWith('/');
  return startsPart ? (at + lowerQuery.length === text.length ? 1 : 2) : 3;
}

/** The indexes of the texts that match, best first; `weightOf` decides among equals, heavier first. */
export function searchTexts(
  lowerTexts: readonly string[],
  query: string,
  weightOf: (index: number) => number,
): number[] {
  const matches = compileQuery(query);
  const lower = query.trim().toLowerCase();
  const found: { index: number; rank: number; weight: number }[] = [];
  lowerTexts.forEach((text, index) => {
    if (matches(text)) found.push({ index, rank: rankOfMatch(text, lower), weight: weightOf(index) });
  });
  return found.sort((a, b) => a.rank - b.rank || b.weight - a.weight).map(({ index }) => index);
}

const MIN_LIKENESS = 0.35;

/** The indexes of the texts most like a mistyped one, by the pairs of letters that they share. */
export function nearestTexts(lowerTexts: readonly string[], query: string, count: number): number[] {
  const lower = query.toLowerCase();
  const pairAt = (text: string, at: number): number =>
    ((text.charCodeAt(at) & 0xff) << 8) | (text.charCodeAt(at + 1) & 0xff);
  // For each pair: 0 where the query lacks it, else one more than the last text that it was counted for.
  const seenIn = new Int32Array(1 << 16);
  for (let at = 0; at + 1 < lower.length; at++) seenIn[pairAt(lower, at)] = -1;
  const pairCount = seenIn.reduce((sum, mark) => sum - mark, 0);

  const near: { index: number; likeness: number }[] = [];
  lowerTexts.forEach((text, index) => {
    let shared = 0;
    for (let at = 0; at + 1 < text.length; at++) {
      const pair = pairAt(text, at);
      if (seenIn[pair] === 0 || seenIn[pair] === index + 1) continue;
      seenIn[pair] = index + 1;
      shared++;
    }
    // People type the end of a label, so what the text has beyond the query counts against it only a little.
    const likeness = shared / (pairCount + Math.abs(text.length - lower.length) / 5);
    if (likeness >= MIN_LIKENESS && shared > pairCount / 2) near.push({ index, likeness });
  });
  return near
    .sort((a, b) => b.likeness - a.likeness)
    .slice(0, count)
    .map(({ index }) => index);
}
