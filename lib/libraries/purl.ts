import type { LibraryName } from './ecosystems';

const PURL = /^pkg:\/*([a-z][\w.+-]*)\/(@?[^?#]+?)(?:@([^?#/]*))?(?:\?([^#]*))?(?:#.*)?$/is;
/** For these types the namespace is a distribution or a channel, and not part of the name. */
const WITHOUT_NAMESPACE = new Set(['deb', 'apk', 'rpm', 'alpm', 'yocto']);

/** Reads a package URL: `pkg:type/namespace/name@version?qualifiers`. */
export function parsePurl(purl: string | null | undefined): (LibraryName & { version?: string }) | undefined {
  const [, type, path, written, qualifiers] = PURL.exec(purl ?? '') ?? [];
  if (type === undefined || path === undefined) return undefined;
  const ecosystem = type.toLowerCase();
  const segments = path.split('/').map(decode);
  const name = WITHOUT_NAMESPACE.has(ecosystem) ? segments.at(-1)! : segments.join(ecosystem === 'maven' ? ':' : '/');
  const epoch = /(?:^|&)epoch=([1-9]\d*)/.exec(qualifiers ?? '')?.[1];
  return { ecosystem, name, version: written ? `${epoch ? `${epoch}:` : ''}${decode(written)}` : undefined };
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
