/** Which library a target stands for. It is worked out from stored fields, so that it holds for snapshots of any age. */
import type { Target } from '@/lib/graph/target-graph';
import { CONTAINER_SYSTEM } from '@/lib/model/image-records';
import { plainRepositoryName } from '@/lib/model/repository-names';
import { GENERIC, type LibraryName } from './ecosystems';

type Described = Pick<Target, 'system' | 'kind' | 'library' | 'origin' | 'tags'>;

const BY_SYSTEM = new Map([
  ...['npm', 'pnpm', 'yarn', 'nx'].map((system) => [system, 'npm'] as const),
  ['go', 'golang'],
  ['python', 'pypi'],
  ['gradle', 'maven'],
  // Records from another tool tell their ecosystem by the name of their system.
  ...['cargo', 'maven', 'conda', 'yocto', 'pypi', 'golang', 'gem', 'nuget', 'composer', 'hex', 'pub', 'swift'].map(
    (system) => [system, system] as const,
  ),
]);

const PANTS_KINDS: [RegExp, string][] = [
  [/^(?:python|pants)_/, 'pypi'],
  [/^(?:jvm|scala)_artifact$|^jar/, 'maven'],
  [/^go_/, 'golang'],
  [/^node_/, 'npm'],
];

const BAZEL_REPOSITORIES: [RegExp, string][] = [
  [/^maven$/, 'maven'],
  [/^(?:pip|pypi|py_deps|python_deps)$/, 'pypi'],
  [/^npm$/, 'npm'],
  [/^(?:crates?|crate_index)$/, 'cargo'],
];

export function libraryOfTarget(target: Described): LibraryName | undefined {
  const { system, kind, library: name, origin, tags } = target;
  if (name === null) return undefined;
  const firstMatch = (table: [RegExp, string][], text: string): string | undefined =>
    table.find(([pattern]) => pattern.test(text))?.[1];
  if (system.startsWith(CONTAINER_SYSTEM)) return { ecosystem: origin ?? GENERIC, name };
  switch (system) {
    case 'sbom':
      return { ecosystem: origin?.toLowerCase() ?? GENERIC, name };
    case 'pants': {
      // A list of addresses gives no kinds, and then only the shape of the name tells.
      const byShape = name.includes(':') ? 'maven' : name.includes('/') ? 'golang' : 'pypi';
      return { ecosystem: firstMatch(PANTS_KINDS, kind) ?? byShape, name };
    }
    case 'bazel': {
      const [, group, artifact] = tags.find((tag) => tag.startsWith('maven_coordinates='))?.split(/[=:]/) ?? [];
      if (artifact === name) return { ecosystem: 'maven', name: `${group}:${artifact}` };
      if (tags.includes(`pypi_name=${name}`)) return { ecosystem: 'pypi', name };
      return { ecosystem: firstMatch(BAZEL_REPOSITORIES, plainRepositoryName(origin ?? '')) ?? GENERIC, name };
    }
    default:
      return { ecosystem: BY_SYSTEM.get(system) ?? GENERIC, name };
  }
}
