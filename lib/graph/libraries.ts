import { compareText, groupBy, sortedUnique } from '@/lib/model/collections';
import { forEachLink } from './adjacency';
import { nodesWhere, type TargetGraph } from './target-graph';

export interface IndexedLibrary {
  summary: { name: string; versions: string[]; origins: string[]; targetCount: number; directDependents: number };
  members: number[];
}

/** Case and separators do not tell libraries apart: `PyYAML` is `pyyaml`, and `serde_json` is `serde-json`. */
export function libraryKey(name: string): string {
  return name
    .trim()
    .toLowerCase()
    .replace(/[-_.]+/g, '-');
}

/** By key, most used first. */
export function indexLibraries(graph: TargetGraph): Map<string, IndexedLibrary> {
  const { targets } = graph;
  const grouped = groupBy(
    nodesWhere(graph, ({ library }) => library !== null),
    (node) => libraryKey(targets[node]!.library!),
  );
  const libraries = [...grouped].map(([key, members]): [string, IndexedLibrary] => {
    const dependents = new Set<number>();
    for (const member of members)
      forEachLink(graph.rdeps, member, (other) => targets[other]!.generator || dependents.add(other));
    for (const member of members) dependents.delete(member);
    const summary = {
      name: targets[members[0]!]!.library!,
      versions: sortedUnique(members.flatMap((node) => targets[node]!.version ?? [])).sort(compareVersions),
      origins: sortedUnique(members.flatMap((node) => targets[node]!.origin ?? [])),
      targetCount: members.length,
      directDependents: dependents.size,
    };
    return [key, { summary, members }];
  });
  return new Map(
    libraries.sort(
      ([a, one], [b, other]) => other.summary.directDependents - one.summary.directDependents || compareText(a, b),
    ),
  );
}

const VERSION_ORDER = new Intl.Collator('en', { numeric: true });

function compareVersions(a: string, b: string): number {
  return VERSION_ORDER.compare(a, b);
}
