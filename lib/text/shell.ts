/** Quotes a word for a POSIX shell. Commands that people copy are made of imported text, which must not run. */
export function shellQuote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

export function shellCommand(...words: string[]): string {
  return words.map(shellQuote).join(' ');
}
