/** The syntax of one `runtime/PACKAGE` file. */
import type { Alternative } from './facts';

const SIMPLE_ESCAPES = new Map([
  ['n', '\n'],
  ['t', '\t'],
  ['r', '\r'],
  ['\\', '\\'],
]);

/** Undoes Python's `unicode_escape`, which every value is written with. */
export function unescapeValue(value: string): string {
  return value.replace(/\\(x[\da-f]{2}|u[\da-f]{4}|U00(?:0[\da-f]|10)[\da-f]{4}|[ntr\\])/g, (_, code: string) => {
    return SIMPLE_ESCAPES.get(code) ?? String.fromCodePoint(parseInt(code.slice(1), 16));
  });
}

/** A key is bare, or ends `_PACKAGE` (up to 3.3) or `:PACKAGE`. The suffixed one wins. Values stay escaped. */
export function readFields(text: string, packageName: string): Map<string, { value: string; line: number }> {
  const fields = new Map<string, { value: string; line: number }>();
  text.split('\n').forEach((content, index) => {
    const cut = content.search(/:(?:\s|$)/);
    if (cut < 0) return;
    const key = content.slice(0, cut);
    const isSuffixed = key.endsWith(`:${packageName}`) || key.endsWith(`_${packageName}`);
    const name = isSuffixed ? key.slice(0, -packageName.length - 1) : key;
    if (isSuffixed || !fields.has(name)) fields.set(name, { value: content.slice(cut + 1).trim(), line: index + 1 });
  });
  return fields;
}

/** `a b (>= 2.26) rtld(GNU_HASH)`: only a bracket after a space is a version. */
export function dependencyNames(list: string | undefined): string[] {
  return (list ?? '')
    .replace(/\s\([^()]*\)/g, ' ')
    .split(/\s+/)
    .filter((name) => name !== '' && name !== '|');
}

/** The links that a post-install script asks for. A link that is computed while the script runs cannot be known. */
export function readAlternatives(script: string | undefined): Alternative[] {
  const calls = (script ?? '').matchAll(/update-alternatives +--install +(\/[^\s$]+) +\S+ +([^\s$]+) +(-?\d+)/g);
  return [...calls].map(([, path, linksTo, priority]) => ({
    path: path!,
    linksTo: linksTo!,
    priority: Number(priority),
  }));
}
