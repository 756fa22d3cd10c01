import { compareText } from '@/lib/model/collections';

/** Semantic version order, in which a pseudo-version is a pre-release and `+incompatible` counts for nothing. */
export function compareVersions(a: string, b: string): number {
  const [first, second] = [partsOf(a), partsOf(b)];
  return (
    compareIdentifiers(first.release, second.release) ||
    Number(first.preRelease.length === 0) - Number(second.preRelease.length === 0) ||
    compareIdentifiers(first.preRelease, second.preRelease)
  );
}

function partsOf(version: string): { release: string[]; preRelease: string[] } {
  const [, release = '', preRelease] = /^v?([^-+]*)(?:-([^+]*))?/.exec(version)!;
  return { release: release.split('.'), preRelease: preRelease?.split('.') ?? [] };
}

function compareIdentifiers(first: string[], second: string[]): number {
  for (let at = 0; at < Math.min(first.length, second.length); at++) {
    const [a, b] = [first[at]!, second[at]!];
    const [isNumberA, isNumberB] = [/^\d+$/.test(a), /^\d+$/.test(b)];
    const order = isNumberA && isNumberB ? a.length - b.length : Number(isNumberB) - Number(isNumberA);
    if (order !== 0 || a !== b) return order || compareText(a, b);
  }
  return first.length - second.length;
}
