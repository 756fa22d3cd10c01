/** Three characters, by the five bits of each that do not tell its case. */
const TRIGRAM_MASK = 2 ** 15 - 1;
const SCRATCH_BYTES = 64 * 1024;

/**
 * Gives a test for whether a text has any of the words, in any case. It is several times quicker than one regular
 * expression, which it tries only where the first three characters may be right. Words are ASCII, and at least that long.
 */
export function hintFinder(words: string[]): (text: string) => boolean {
  const anyWord = new RegExp(words.map((word) => word.replace(/\W/g, '\\$&')).join('|'), 'iy');
  const isStart = new Uint8Array(TRIGRAM_MASK + 1);
  for (const word of words) isStart[Buffer.from(word.slice(0, 3)).reduce(shifted, 0)] = 1;
  // Bytes are far quicker to go through than characters.
  const scratch = Buffer.alloc(SCRATCH_BYTES);
  return (text) => {
    const bytes = text.length <= SCRATCH_BYTES ? scratch : Buffer.alloc(text.length);
    for (let at = 0, trigram = 0, length = bytes.write(text, 'latin1'); at < length; at++) {
      trigram = shifted(trigram, bytes[at]!);
      if (isStart[trigram] === 0) continue;
      anyWord.lastIndex = at - 2;
      if (anyWord.test(text)) return true;
    }
    return false;
  };
}

function shifted(trigram: number, code: number): number {
  return ((trigram << 5) | (code & 31)) & TRIGRAM_MASK;
}
