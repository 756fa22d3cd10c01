/**
 * What single files say of packages, recipes and images, before they are merged. A package has a build-time name
 * (`glibc`), which labels use, and a published name (`libc6`), which feeds and images use.
 */
import type { FileRecord } from '@/lib/model/graph-records';
import type { ImageEntry } from '@/lib/model/image-records';

/** Most trusted first. `list` is a package known only from a list of what is installed. */
export const SOURCES = ['pkgdata', 'buildhistory', 'spdx', 'dot', 'list'] as const;

export type PackageFile = Omit<FileRecord, 'label' | 'role'>;

export interface Alternative {
  path: string;
  linksTo: string;
  priority: number;
}

export interface PackageFacts {
  source: (typeof SOURCES)[number];
  /** The build-time name, or the published one where the source has no other. */
  name: string;
  publishedName?: string;
  recipe?: string;
  version?: string;
  /** Where it was read, which ties it to the files beside it. */
  dataFile?: string;
  /** The machine or package architecture. */
  builtFor?: string;
  /** Declared by its recipe, but never written. */
  cameOutEmpty?: boolean;
  depends?: string[];
  recommends?: string[];
  provides?: string[];
  files?: PackageFile[];
  alternatives?: Alternative[];
  attributes?: Record<string, unknown>;
}

export interface RecipeFacts {
  name: string;
  version?: string;
  /** The layer's name in BBFILE_COLLECTIONS, which is not that of its folder. */
  collection?: string;
  depends?: string[];
  /** Files that it deploys beside the image. */
  deployed?: string[];
  attributes?: Record<string, unknown>;
}

/** One line of a list of installed packages. It has one of the two names, or both. */
export interface ListedPackage {
  name?: string;
  publishedName?: string;
  recipe?: string;
  version?: string;
  architecture?: string;
  attributes?: Record<string, unknown>;
}

/** The kind that best distinguishes packages comes first. */
export const LIST_KINDS = ['info', 'licences', 'manifest', 'spdx', 'sizes', 'names'] as const;

export interface Need {
  name: string;
  type: 'runtime' | 'recommends';
  via?: string;
}

export interface ImageFacts {
  /** The file, whose name or folder may be the only sign of which image it belongs to. */
  file: string;
  recipe?: string;
  machine?: string;
  /** IMAGE_NAME, or its equivalent in a path: `RECIPE-MACHINE.rootfs-STAMP`. */
  deployName?: string;
  list?: { kind: (typeof LIST_KINDS)[number]; packages: ListedPackage[] };
  listing?: ImageEntry[];
  /** What the package manager says each installed package needs, by published name. */
  needs?: Map<string, Need[]>;
  sizeBytes?: number;
  variables?: Record<string, string>;
}

/** The only variables that are stored. Any other may hold a secret. */
const KEPT_VARIABLES = new Set([
  'PACKAGE_INSTALL',
  'IMAGE_INSTALL',
  'IMAGE_FEATURES',
  'BAD_RECOMMENDATIONS',
  'NO_RECOMMENDATIONS',
  'PACKAGE_EXCLUDE',
  'IMAGE_NAME',
  'MACHINE',
  'DISTRO',
  'DISTRO_VERSION',
]);

export function keptVariables(all: Iterable<[string, string]>): Record<string, string> {
  const tidied = [...all].map(([key, value]) => [key, value.trim().replace(/\s+/g, ' ')] as const);
  return Object.fromEntries(tidied.filter(([key, value]) => KEPT_VARIABLES.has(key) && value !== ''));
}

export function byteCount(digits: string | undefined, unitBytes = 1): number | undefined {
  return digits && /^\d{1,12}$/.test(digits) ? Number(digits) * unitBytes : undefined;
}

/** Machines and architectures are written with dashes in some places and with underscores in others. */
export function withUnderscores(name: string): string {
  return name.replaceAll('-', '_');
}

/** Filters by each test in turn, skipping a test that would leave nothing. */
export function prefer<Item>(items: Item[], ...tests: ((item: Item) => unknown)[]): Item[] {
  return tests.reduce((left, test) => {
    const passed = left.filter(test);
    return passed.length > 0 ? passed : left;
  }, items);
}

/** The first value that is given for each key. */
export function firstValues<Fields extends object>(records: (Fields | undefined)[]): Fields {
  const entries = records.toReversed().flatMap((record) => Object.entries(record ?? {}));
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Fields;
}
