import { compareText, groupBy } from '@/lib/collections/collections';
import { baseNameOf } from '@/lib/text/paths';

/** Name and version alone do not identify a crate: a member and its published copy share them. */
export interface CrateId {
  name: string;
  version: string;
  /** As Cargo writes it, such as `git+URL#commit`. Undefined for a path. */
  source: string | undefined;
}

/** In the order in which crates of one name and version get the plain label. */
const SOURCE_KINDS = ['path', 'registry', 'git'] as const;
export type SourceKind = (typeof SOURCE_KINDS)[number];

export function sourceKindOf(source: string | undefined): SourceKind {
  if (source === undefined || source.startsWith('path+')) return 'path';
  return source.startsWith('git+') ? 'git' : 'registry';
}

export function plainLabel({ name, version }: CrateId): string {
  // Without a lockfile, a library's version is not known.
  return version === '' ? name : `${name}@${version}`;
}

/** Package ids and some references leave the commit out. */
export function withoutCommit(source: string | undefined): string | undefined {
  return source?.split('#', 1)[0];
}

/** Reads `name version (source)`, and from Cargo 1.77 `source#name@version` or `source#version`. */
export function parsePackageId(id: string): CrateId {
  const old = /^(\S+) (\S+) \((.*)\)$/.exec(id);
  const hash = id.lastIndexOf('#');
  const source = old?.[3] ?? id.slice(0, Math.max(hash, 0));
  const [version = '', name = baseNameOf(source.split('?', 1)[0]!)] = old
    ? [old[2], old[1]]
    : id
        .slice(hash + 1)
        .split('@')
        .reverse();
  return { name, version, source: sourceKindOf(source) === 'path' ? undefined : source };
}

/** `name@version`. Duplicates after the first get the kind of source appended, or `detailOf` if that is not enough. */
export function labelCrates<Crate extends CrateId>(
  crates: Iterable<Crate>,
  detailOf: (crate: Crate) => string,
): Map<Crate, string> {
  const labels = new Map<Crate, string>();
  const rankOf = ({ source }: Crate): number => SOURCE_KINDS.indexOf(sourceKindOf(source));
  for (const [label, namesakes] of groupBy(crates, plainLabel)) {
    const [first, ...others] = namesakes.sort((a, b) => rankOf(a) - rankOf(b) || compareText(detailOf(a), detailOf(b)));
    labels.set(first!, label);
    for (const [kind, ofKind] of groupBy(others, ({ source }) => sourceKindOf(source))) {
      for (const crate of ofKind) labels.set(crate, `${label} (${ofKind.length === 1 ? kind : detailOf(crate)})`);
    }
  }
  return labels;
}
