import type { Library } from '@/lib/api/libraries';
import { compareText, getOrCreate, groupBy, sortedUnique } from '@/lib/collections/collections';
import { forEachLink } from '@/lib/graph/adjacency';
import type { TargetGraph } from '@/lib/graph/target-graph';
import { NOT_KNOWN_DIRECT, SUPERSEDED } from '@/lib/model/graph-records';
import { canonicalName, keyOfLibrary, looseName, type LibraryName } from './ecosystems';
import { libraryOfTarget } from './library-of-target';
import { parsePurl } from './purl';
import { compareVersions } from './versions';

export interface IndexedLibrary {
  summary: Library;
  /** As its ecosystem writes it, which the export may not. */
  fullName: string;
  members: number[];
}

/** The libraries of a graph, each with the targets that are its versions and variants. */
export class LibraryIndex {
  /** Most used first. */
  readonly all: IndexedLibrary[];
  private readonly systemsWithOwn = new Set<string>();
  private readonly byKey = new Map<string, IndexedLibrary>();
  private readonly byLooseName = new Map<string, IndexedLibrary[]>();

  constructor(private readonly graph: TargetGraph) {
    const groups = new Map<string, { library: LibraryName; members: number[] }>();
    graph.targets.forEach((target, node) => {
      const library = libraryOfTarget(target);
      if (!target.external) this.systemsWithOwn.add(target.system);
      if (library) getOrCreate(groups, keyOfLibrary(library), () => ({ library, members: [] })).members.push(node);
    });
    for (const [key, { library, members }] of groups) {
      const summary = this.summarise(library.ecosystem, members);
      const indexed = {
        summary,
        fullName: library.ecosystem === 'maven' ? canonicalName(library) : library.name,
        members,
      };
      this.byKey.set(key, indexed);
      for (const name of new Set([summary.name, indexed.fullName].map(looseName)))
        getOrCreate(this.byLooseName, name, () => []).push(indexed);
    }
    for (const namesakes of groupBy(this.byKey, ([, { summary }]) => summary.name).values())
      if (namesakes.length > 1) for (const [key, { summary }] of namesakes) summary.id = key;
    this.all = [...this.byKey.values()].sort(
      ({ summary: a }, { summary: b }) =>
        b.directDependents - a.directDependents ||
        compareText(looseName(a.name), looseName(b.name)) ||
        compareText(a.id, b.id),
    );
  }

  get(library: LibraryName): IndexedLibrary | undefined {
    return this.byKey.get(keyOfLibrary(library));
  }

  /** Of any ecosystem, whatever the case and the separators. */
  namedLike(name: string): IndexedLibrary[] {
    return this.byLooseName.get(looseName(name)) ?? [];
  }

  /** By a name or a package URL, as a person gives it. A name may match several libraries. */
  find(text: string): IndexedLibrary[] {
    const purl = parsePurl(text);
    if (purl) return [this.get(purl) ?? []].flat();
    const near = this.namedLike(text);
    const exact = near.filter(({ summary, fullName }) => [summary.name, fullName].includes(text.trim()));
    return exact.length > 0 ? exact : near;
  }

  /** Merges several libraries into one. */
  unite(libraries: IndexedLibrary[]): Omit<IndexedLibrary, 'fullName'> {
    if (libraries.length === 1) return libraries[0]!;
    const members = libraries.flatMap((library) => library.members);
    return { summary: this.summarise(libraries[0]!.summary.ecosystem, members), members };
  }

  /** A lockfile imported without its project does not show the project's direct dependencies. */
  private summarise(ecosystem: string, members: number[]): Library {
    const summary = summarise(this.graph, ecosystem, members);
    const hasOwn = members.some((node) => this.systemsWithOwn.has(this.graph.targets[node]!.system));
    return { ...summary, direct: hasOwn || summary.direct ? summary.direct : null };
  }
}

/** The versions that a build uses. */
export function versionsInUse({ versions, superseded }: Pick<Library, 'versions' | 'superseded'>): string[] {
  return versions.filter((version) => !superseded.includes(version));
}

function summarise(graph: TargetGraph, ecosystem: string, members: number[]): Library {
  const targets = members.map((node) => graph.targets[node]!);
  const dependents = new Set<number>();
  for (const member of members)
    forEachLink(graph.rdeps, member, (other) => graph.targets[other]!.generator || dependents.add(other));
  for (const member of members) dependents.delete(member);
  const versions = sortedUnique(targets.flatMap(({ version }) => version ?? [])).sort((a, b) =>
    compareVersions(ecosystem, a, b),
  );
  const name = targets[0]!.library!;
  return {
    name,
    versions,
    origins: sortedUnique(targets.flatMap(({ origin }) => origin ?? [])),
    targetCount: members.length,
    directDependents: dependents.size,
    ecosystem,
    id: name,
    superseded: versions.filter((version) =>
      targets.every((target) => target.version !== version || isSuperseded(target.tags)),
    ),
    direct: isDirect(graph, members),
  };
}

/** Tags are merged, so a version that any export selects has both tags. */
function isSuperseded(tags: string[]): boolean {
  return tags.includes(SUPERSEDED) && !tags.includes('selected');
}

function isDirect({ targets, rdeps, edgeKinds }: TargetGraph, members: number[]): boolean | null {
  const own = new Set(members);
  const seen = { own: false, unsure: false, library: false };
  for (const member of members)
    forEachLink(rdeps, member, (other, kind) => {
      const { external, generator } = targets[other]!;
      if (generator || own.has(other)) return;
      seen[external ? 'library' : edgeKinds[kind]!.via === NOT_KNOWN_DIRECT ? 'unsure' : 'own'] = true;
    });
  return seen.own || (seen.library && !seen.unsure ? false : null);
}
