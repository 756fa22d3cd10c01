/** Searching labels and paths in memory. A scan of 100,000 takes milliseconds, and needs no index for each snapshot. */
import { compileGlob, type Matcher } from '@/lib/text/glob';
import { JoinedTexts } from './joined-texts';

/**
 * Matches lower-case text that holds every word of the query; or, where the query has a wildcard, that matches it as a
 * glob.
 */
export function compileQuery(query: string): Matcher {
  const lower = query.trim().toLowerCase();
  if (/[*?]/.test(lower)) {
    const fits = compileGlob(/^[/@*]/.test(lower) ? lower : `*${lower}`);
    return (text) => text.includes(lower) || fits(text);
  }
  const words = wordsOf(lower);
  return (text) => words.every((word) => text.includes(word));
}

/** `//app/...` and `app::` are how build tools say "everything below". */
function wordsOf(lowerQuery: string): string[] {
  return lowerQuery.replace(/(?<=\/)\.\.\.$|::$|:all$/, '').split(/\s+/);
}

/** 0 for the whole text; then its last part, the start of that part, and within that part. */
function rankInLastPart(text: string, lowerQuery: string): number {
  if (text === lowerQuery) return 0;
  const at = text.lastIndexOf(lowerQuery);
  const startsPart = at === 0 || '/:#@'.includes(text[at - 1]!) || lowerQuery.startsWith('/');
  return startsPart ? (at + lowerQuery.length === text.length ? 1 : 2) : 3;
}

const RANK_ELSEWHERE = 4;
/** Above any weight, so that one number can hold both rank and weight. */
const RANK_STEP = 2 ** 32;

/** How many texts match, and the indexes of the best `limit` of them; `weightOf` breaks ties, heavier first. */
export function searchTexts(
  lowerTexts: readonly string[],
  query: string,
  weightOf: (index: number) => number,
  limit = Infinity,
): { total: number; best: number[] } {
  const matches = compileQuery(query);
  const lower = query.trim().toLowerCase();
  const found: { index: number; cost: number }[] = [];
  const keepBest = (): void => void found.sort((a, b) => a.cost - b.cost).splice(limit);
  let total = 0;
  let worstCost = Infinity;
  const joined = JoinedTexts.of(lowerTexts);
  const isPlain = !/[*?]/.test(lower);
  const needle = isPlain ? wordsOf(lower).sort((a, b) => b.length - a.length)[0]! : '';
  const candidates = joined.finder(needle);
  const named = joined.finder(lower);
  for (let index = candidates.next(0); index >= 0; index = candidates.next(index + 1)) {
    if (needle !== lower && !matches(lowerTexts[index]!)) continue;
    total++;
    const rank = named.reachesLastPart(index) ? rankInLastPart(lowerTexts[index]!, lower) : RANK_ELSEWHERE;
    // Rank always wins over weight.
    if ((rank - 1) * RANK_STEP >= worstCost) continue;
    const cost = rank * RANK_STEP - weightOf(index);
    if (cost >= worstCost || found.push({ index, cost }) < 2 * limit) continue;
    keepBest();
    worstCost = found.at(-1)!.cost;
  }
  keepBest();
  return { total, best: found.map(({ index }) => index) };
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
