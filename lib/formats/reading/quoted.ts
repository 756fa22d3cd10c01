/** Whether the text at `index` is a log that a document or a test quotes: inside a code fence or a Python long string. */
export function isQuoted(head: string, index: number): boolean {
  const before = head.slice(0, index);
  return [/^ *```/gm, /"""/g].some((mark) => (before.match(mark)?.length ?? 0) % 2 === 1);
}
