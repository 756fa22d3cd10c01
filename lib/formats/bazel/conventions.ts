/** What queries need to know of stored Bazel targets. */
import { GENERIC, type LibraryName } from '@/lib/libraries/ecosystems';
import { plainRepositoryName } from './repository-names';

const ECOSYSTEMS: [repository: RegExp, ecosystem: string][] = [
  [/^maven$/, 'maven'],
  [/^(?:pip|pypi|py_deps|python_deps)$/, 'pypi'],
  [/^npm$/, 'npm'],
  [/^(?:crates?|crate_index)$/, 'cargo'],
];

export function bazelLibraryOf(name: string, origin: string | null, tags: string[]): LibraryName {
  const [, group, artifact] = tags.find((tag) => tag.startsWith('maven_coordinates='))?.split(/[=:]/) ?? [];
  if (artifact === name) return { ecosystem: 'maven', name: `${group}:${artifact}` };
  if (tags.includes(`pypi_name=${name}`)) return { ecosystem: 'pypi', name };
  const repository = plainRepositoryName(origin ?? '');
  return { ecosystem: ECOSYSTEMS.find(([pattern]) => pattern.test(repository))?.[1] ?? GENERIC, name };
}
