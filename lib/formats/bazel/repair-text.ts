import { isUtf8 } from 'node:buffer';

/** Bazel holds a BUILD file's bytes as Latin-1, and some of its outputs encode those again: `é` comes out as `Ã©`. */
export function repairText(text: string): string {
  if (!/[\xc2-\xf4][\x80-\xbf]/.test(text) || /[^\0-\xff]/.test(text)) return text;
  const bytes = Buffer.from(text, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : text;
}
