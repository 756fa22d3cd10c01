/** Reads paths as git prints them: `--name-only` with or without `-z`, `--name-status`, and `status --short`. */
export function parseChangedPaths(text: string): string[] {
  return text
    .replace(/^\ufeff/, '')
    .split(/[\r\n\0]+/)
    .flatMap((line) => {
      if (/^[ACDMRTU]\d{0,3}\t/.test(line)) return line.split('\t').slice(1);
      return /^(?:[ ACDMRTU]{2}|\?\?) \S/.test(line) ? line.slice(3).split(' -> ') : [line];
    })
    .map((path) => unquote(path.trim()))
    .filter(Boolean);
}

const ESCAPES: Record<string, string> = { a: '\x07', b: '\b', t: '\t', n: '\n', v: '\v', f: '\f', r: '\r' };

/** git puts a path with unusual characters in quotes, and writes the bytes of those in octal. */
export function unquote(path: string): string {
  if (!/^".*"$/.test(path)) return path;
  return path.slice(1, -1).replace(/((?:\\[0-3][0-7]{2})+)|\\(.)/g, (_, octal: string | undefined, escaped: string) => {
    if (octal === undefined) return ESCAPES[escaped] ?? escaped;
    return new TextDecoder().decode(Uint8Array.from(octal.slice(1).split('\\'), (digits) => parseInt(digits, 8)));
  });
}
