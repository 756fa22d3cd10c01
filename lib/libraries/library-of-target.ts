/** Which library a target stands for. Computed from stored fields, so that it works for snapshots of any age. */
import { bazelLibraryOf } from '@/lib/formats/bazel/conventions';
import { pantsEcosystemOf } from '@/lib/formats/pants/conventions';
import type { Target } from '@/lib/graph/target-graph';
import { CONTAINER_SYSTEM } from '@/lib/model/image-records';
import { GENERIC, type LibraryName } from './ecosystems';

type Described = Pick<Target, 'system' | 'kind' | 'library' | 'origin' | 'tags'>;

const BY_SYSTEM = new Map([
  ...['npm', 'pnpm', 'yarn', 'nx'].map((system) => [system, 'npm'] as const),
  ['go', 'golang'],
  ['python', 'pypi'],
  ['gradle', 'maven'],
  // Records from another tool give their ecosystem by the name of their system.
  ...['cargo', 'maven', 'conda', 'yocto', 'pypi', 'golang', 'gem', 'nuget', 'composer', 'hex', 'pub', 'swift'].map(
    (system) => [system, system] as const,
  ),
]);

export function libraryOfTarget(target: Described): LibraryName | undefined {
  const { system, kind, library: name, origin, tags } = target;
  if (name === null) return undefined;
  if (system.startsWith(CONTAINER_SYSTEM)) return { ecosystem: origin ?? GENERIC, name };
  switch (system) {
    case 'sbom':
      return { ecosystem: origin?.toLowerCase() ?? GENERIC, name };
    case 'pants':
      return { ecosystem: pantsEcosystemOf(kind, name), name };
    case 'bazel':
      return bazelLibraryOf(name, origin, tags);
    default:
      return { ecosystem: BY_SYSTEM.get(system) ?? GENERIC, name };
  }
}
