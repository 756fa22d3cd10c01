/** Ranges of versions, in the notation that npm, Cargo and Python share: `>=2.0, <2.17 || 1.2.*`. */
import { compareVersions, isExactVersion } from './versions';

export type Range = (ecosystem: string, version: string) => boolean;

const COMPARISON = /^(<=?|>=?|!=|={1,3}|\^|~[=>]?)?(.+)$/;
const ANY: Range = () => true;

/** Undefined if the text is not a range. Spaces and commas mean "and". */
export function parseRange(text: string): Range | undefined {
  const alternatives = text.split('||').map((alternative) =>
    alternative
      .trim()
      .replace(/^(\S+) - (\S+)$/, '>=$1 <=$2')
      .replace(/([<>=^~])\s+/g, '$1')
      .split(/[\s,]+/)
      .map(parseComparison),
  );
  if (alternatives.some((all) => all.includes(undefined))) return undefined;
  return (ecosystem, version) => alternatives.some((all) => all.every((holds) => holds!(ecosystem, version)));
}

function parseComparison(text: string): Range | undefined {
  const [, operator = '', written = ''] = COMPARISON.exec(text) ?? [];
  if (/^[*x]$/i.test(written)) return ANY;
  const bound = written.replace(/(?:\.[*x])+$/i, '');
  if (!isExactVersion(bound)) return undefined;
  const numbers = releaseOf(bound);
  const ordered =
    (test: (order: number) => boolean): Range =>
    (ecosystem, version) =>
      test(compareVersions(ecosystem, version, bound));
  const startsAlike = (count: number, version: string): boolean =>
    numbers.slice(0, count).every((number, at) => (releaseOf(version)[at] ?? 0) === number);
  const onwards =
    (count: number): Range =>
    (ecosystem, version) =>
      startsAlike(count, version) && compareVersions(ecosystem, version, bound) >= 0;
  // People write `2.14` for all of 2.14.
  const isSeries = bound !== written || (operator === '' && /^v?[\d.]+$/.test(bound) && numbers.length < 3);
  const equals: Range = isSeries
    ? (_, version) => startsAlike(numbers.length, version)
    : ordered((order) => order === 0);
  switch (operator) {
    case '<':
      return ordered((order) => order < 0);
    case '<=':
      return (ecosystem, version) => equals(ecosystem, version) || compareVersions(ecosystem, version, bound) < 0;
    case '>':
      return (ecosystem, version) => !equals(ecosystem, version) && compareVersions(ecosystem, version, bound) > 0;
    case '>=':
      return ordered((order) => order >= 0);
    case '!=':
      return (ecosystem, version) => !equals(ecosystem, version);
    case '^':
      return onwards(numbers.findIndex((number) => number > 0) + 1 || numbers.length);
    case '~':
      return onwards(2);
    case '~=':
    case '~>':
      return onwards(Math.max(numbers.length - 1, 1));
    default:
      return equals;
  }
}

function releaseOf(version: string): number[] {
  return /^v?(?:\d+[:!])?(\d+(?:\.\d+)*)/.exec(version)?.[1]!.split('.').map(Number) ?? [];
}
