/** Which targets a report means by a package. */
import { groupBy } from '@/lib/collections/collections';
import { findExact } from '@/lib/graph/find-target';
import type { TargetGraph } from '@/lib/graph/target-graph';
import { GENERIC, looseName } from '@/lib/libraries/ecosystems';
import type { IndexedLibrary, LibraryIndex } from '@/lib/libraries/library-index';
import { parseRange } from '@/lib/libraries/ranges';
import { compareVersions, isExactVersion } from '@/lib/libraries/versions';
import type { ReportedPackage } from '@/lib/model/advisory-records';

/** One version of a package. */
export interface Match {
  /** The target that best represents it comes first. Empty if the graph does not have it. */
  nodes: number[];
  version: string | undefined;
  /** Why the match is uncertain, or why there is none. */
  note?: string;
}

/** At least one: a package that the graph lacks still has its match, with no nodes. */
export function matchPackage(graph: TargetGraph, index: LibraryIndex, wanted: ReportedPackage): Match[] {
  if (wanted.ecosystem === 'yocto') return [matchRecipe(graph, wanted)];
  const { ecosystem, version, range } = wanted;
  const libraries = librariesNamed(index, wanted);
  const members = libraries.flatMap((library) => library.members).sort((a, b) => rankOf(graph, a) - rankOf(graph, b));
  const byVersion = groupBy(members, (node) => {
    const known = graph.targets[node]!.version;
    return isExactVersion(known) ? known : undefined;
  });
  const pinned = [...byVersion.keys()].filter((known) => known !== undefined);
  const holds = parseRange(range ?? '*');
  const fitting =
    version === undefined
      ? pinned.filter((known) => holds?.(ecosystem, known) ?? true)
      : pinned.includes(version)
        ? [version]
        : pinned.filter((known) => compareVersions(ecosystem, known, version) === 0);
  const doubt =
    version !== undefined || (range !== undefined && holds)
      ? undefined
      : 'The report does not say which versions have the flaw, so each is listed.';
  if (fitting.length > 0)
    return fitting.map((known) => ({ nodes: byVersion.get(known)!, version: known, note: doubt }));
  const unpinned = byVersion.get(undefined);
  if (unpinned)
    return [
      { nodes: unpinned, version, note: 'The graph does not say which version is used, so it was matched by name.' },
    ];
  const note = pinned.length > 0 ? `The graph has it only as ${pinned.join(', ')}.` : 'The graph has no such package.';
  return [{ nodes: [], version, note }];
}

function librariesNamed(index: LibraryIndex, wanted: ReportedPackage): IndexedLibrary[] {
  const { ecosystem, name } = wanted;
  const exact = index.get(wanted);
  if (exact && ecosystem !== GENERIC) return [exact];
  // Bazel's repositories write `g.h:a` as `g_h_a`.
  const near = index.namedLike(ecosystem === 'maven' ? name.replace(':', '_') : name);
  return near.filter(({ summary }) => {
    if (summary.ecosystem !== ecosystem) return [summary.ecosystem, ecosystem].includes(GENERIC);
    // Go package URLs are lower-cased.
    if (ecosystem === 'golang') return summary.name.toLowerCase() === name.toLowerCase();
    return ecosystem === GENERIC || (ecosystem === 'maven' && !looseName(summary.name).includes(':'));
  });
}

/** A pin goes before a requirement, a Go module before its packages, and a build tool's target before an SBOM's. */
function rankOf({ targets }: TargetGraph, node: number): number {
  const { label, library, version, system } = targets[node]!;
  return 2 * Number(system === 'sbom') + Number(!label.startsWith(`${library}@${version}`));
}

/** By name alone, since a report has one version of each recipe, without its revision. */
function matchRecipe(graph: TargetGraph, { name, version }: ReportedPackage): Match {
  const node = findExact(graph, name);
  if (node < 0) return { nodes: [], version, note: 'The graph has no such recipe.' };
  const built = graph.targets[node]!.version;
  const plain = (text: string): string =>
    text
      .replace(/-r\d[\d.]*$/, '')
      .replace(/\+git.*/, '')
      .replace('_', ':');
  const differs = built !== null && version !== undefined && plain(built) !== plain(version);
  return {
    nodes: [node],
    version,
    note: differs ? `The report is of version ${version}, and the graph has ${built}.` : undefined,
  };
}
