/** A library is a name in an ecosystem. Ecosystems are named by their package URL (purl) type. */

export interface LibraryName {
  ecosystem: string;
  name: string;
}

/** For libraries of no registry, such as vendored code or Bazel's repositories. */
export const GENERIC = 'generic';

const TITLES = new Map([
  ['pypi', 'PyPI'],
  ['maven', 'Maven'],
  ['cargo', 'Cargo'],
  ['golang', 'Go'],
  ['yocto', 'Yocto'],
  ['deb', 'Debian'],
  ['apk', 'Alpine'],
  ['rpm', 'RPM'],
  ['gem', 'RubyGems'],
  ['nuget', 'NuGet'],
  [GENERIC, 'other'],
]);

export function titleOfEcosystem(ecosystem: string): string {
  return TITLES.get(ecosystem) ?? ecosystem;
}

/** Lower-cased, with separators normalised. PyPI compares names this way (PEP 503), and so does search. */
export function looseName(name: string): string {
  return name
    .trim()
    .toLowerCase()
    .replace(/[-_.]+/g, '-');
}

/** Two names of one ecosystem are the same library if these are equal. */
export function canonicalName({ ecosystem, name }: LibraryName): string {
  switch (ecosystem) {
    case 'pypi':
    case GENERIC:
      return looseName(name);
    case 'maven':
      return name.replace('/', ':');
    case 'nuget':
    case 'composer':
    case 'github':
      return name.toLowerCase();
    default:
      return name;
  }
}

/** A unique key for a library: its package URL, without escaping. */
export function keyOfLibrary(library: LibraryName): string {
  return `pkg:${library.ecosystem}/${canonicalName(library)}`;
}
