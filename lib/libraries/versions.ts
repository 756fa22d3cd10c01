/** The order of versions, by each ecosystem's rules. */
import { compareText } from '@/lib/collections/collections';

type Compare = (a: string, b: string) => number;

/** False for a range, a branch, or anything else that is not a single version. */
export function isExactVersion(version: string | null | undefined): version is string {
  return /^v?\d[\w.+~:!-]*$/.test(version ?? '') && !/\.(?:x|\+)$/.test(version!);
}

export function compareVersions(ecosystem: string, a: string, b: string): number {
  return (ORDERS.get(ecosystem) ?? compareGeneric)(a, b);
}

/** Digits as text, since they may not fit in a number. */
function compareNumbers(a = '', b = ''): number {
  const first = a.replace(/^0+/, '');
  const second = b.replace(/^0+/, '');
  return first.length - second.length || compareText(first, second);
}

function compareLists<Item>(a: Item[], b: Item[], compare: (a?: Item, b?: Item) => number): number {
  for (let at = 0; at < Math.max(a.length, b.length); at++) {
    const order = compare(a[at], b[at]);
    if (order !== 0) return order;
  }
  return 0;
}

const isNumber = (text: string): boolean => /^\d+$/.test(text);

/** Go's pseudo-versions are pre-releases, and what follows `+` is ignored. */
function compareSemantic(a: string, b: string): number {
  const [first, second] = [a, b].map((version) => {
    const [, release = '', preRelease] = /^v?([^-+]*)(?:-([^+]*))?/.exec(version)!;
    return { release: release.split('.'), preRelease: preRelease?.split('.') ?? [] };
  }) as [Semantic, Semantic];
  return (
    compareLists(first.release, second.release, compareNumbers) ||
    Number(first.preRelease.length === 0) - Number(second.preRelease.length === 0) ||
    compareLists(first.preRelease, second.preRelease, (one, other) => {
      if (one === undefined || other === undefined) return one === undefined ? -1 : 1;
      if (isNumber(one) && isNumber(other)) return compareNumbers(one, other);
      return Number(isNumber(other)) - Number(isNumber(one)) || compareText(one, other);
    })
  );
}

type Semantic = Record<'release' | 'preRelease', string[]>;

const PEP_440 =
  /^v?(?:(\d+)!)?(\d+(?:\.\d+)*)(?:[-_.]?(alpha|a|beta|b|preview|pre|rc|c)[-_.]?(\d*))?(?:-(\d+)|[-_.]?(post|rev|r)[-_.]?(\d*))?(?:[-_.]?(dev)[-_.]?(\d*))?(?:\+.*)?$/i;

/** PEP 440. A local version, such as `+cpu`, is ignored, as it is in a range. */
function comparePython(a: string, b: string): number {
  const [first, second] = [a, b].map((version) => {
    const [, epoch, release, phase, phaseNumber, bare, post, postNumber, dev, devNumber] = PEP_440.exec(version) ?? [];
    const isPost = (bare ?? post) !== undefined;
    const phaseRank = phase ? ({ a: 1, b: 2 }[phase[0]!.toLowerCase()] ?? 3) : dev && !isPost ? 0 : 4;
    const suffix = [phaseRank, phaseNumber, +isPost, bare ?? postNumber, +!dev, devNumber];
    return release && { epoch, release: release.split('.'), suffix: suffix.map((part) => String(part ?? '')) };
  });
  if (!first || !second) return compareGeneric(a, b);
  return (
    compareNumbers(first.epoch, second.epoch) ||
    compareLists(first.release, second.release, compareNumbers) ||
    compareLists(first.suffix, second.suffix, compareNumbers)
  );
}

/** Earliest first. The empty string is the release itself, and any other word comes after all of these. */
const QUALIFIERS = ['dev', 'alpha', 'beta', 'milestone', 'rc', 'snapshot', '', 'sp'];
const SYNONYMS = new Map([
  ['cr', 'rc'],
  ['pre', 'rc'],
  ['ga', ''],
  ['final', ''],
  ['release', ''],
]);
const SHORT_QUALIFIERS = new Map([
  ['a', 'alpha'],
  ['b', 'beta'],
  ['m', 'milestone'],
]);

/** Maven's order, which also suits versions that follow no rules: `1.0-rc1` is before `1.0`, and that before `1.0k`. */
function compareGeneric(a: string, b: string): number {
  const rankOf = (word: string): number => (QUALIFIERS.indexOf(word) + 1 || QUALIFIERS.length + 1) - 1;
  return compareLists(genericParts(a), genericParts(b), (one, other) => {
    const first = one ?? (isNumber(other!) ? '0' : '');
    const second = other ?? (isNumber(one!) ? '0' : '');
    if (isNumber(first) && isNumber(second)) return compareNumbers(first, second);
    if (isNumber(first) || isNumber(second)) return isNumber(first) ? 1 : -1;
    return rankOf(first) - rankOf(second) || compareText(first, second);
  });
}

function genericParts(version: string): string[] {
  const parts: string[] = [];
  // `1.0.0-rc1` is `1-rc1`, and `1.0` is `1`.
  const dropZeros = (): void => {
    while (/^0+$/.test(parts.at(-1) ?? '')) parts.pop();
  };
  for (const [, digits, word, beforeDigit] of version
    .toLowerCase()
    .replace(/^v(?=\d)/, '')
    .matchAll(/(\d+)|([a-z]+)(?=(\d)?)/g)) {
    if (word) dropZeros();
    parts.push(digits ?? (beforeDigit && SHORT_QUALIFIERS.get(word!)) ?? SYNONYMS.get(word!) ?? word!);
  }
  dropZeros();
  return parts;
}

/** dpkg's order: an epoch, a version and a revision, in which `~` is before everything. */
function compareDebian(a: string, b: string): number {
  const fieldsOf = (version: string): string[] => {
    const [, epoch = '', upstream = '', revision = ''] = /^(?:(\d+):)?(.*?)(?:-([^-]*))?$/s.exec(version)!;
    return [epoch, upstream, revision];
  };
  const weightOf = (character = ''): number =>
    character === '~' ? -1 : character === '' ? 0 : character.charCodeAt(0) + (/[a-z]/i.test(character) ? 0 : 256);
  const runsOf = (field = ''): RegExpExecArray[] => [...field.matchAll(/(\D*)(\d*)/g)];
  return compareLists(fieldsOf(a), fieldsOf(b), (one, other) =>
    compareLists(
      runsOf(one),
      runsOf(other),
      (first, second) =>
        compareLists([...(first?.[1] ?? '')], [...(second?.[1] ?? '')], (x, y) => weightOf(x) - weightOf(y)) ||
        compareNumbers(first?.[2], second?.[2]),
    ),
  );
}

const ORDERS = new Map<string, Compare>([
  ['npm', compareSemantic],
  ['cargo', compareSemantic],
  ['golang', compareSemantic],
  ['pypi', comparePython],
  ['deb', compareDebian],
  ['rpm', compareDebian],
  ['yocto', compareDebian],
]);
