import type { TargetRecord } from '@/lib/model/graph-records';
import { baseNameOf, joinPath } from '@/lib/text/paths';
import { folderOfLabel, splitLabel, type BazelLabel } from './labels';
import { libraryOfRule } from './libraries';
import { plainRepositoryName } from './repository-names';

/** What a rule's label, and its kind, tags and location where they are known, say about it. */
export function ruleTarget(label: string, kind?: string, tags: string[] = [], location = ''): TargetRecord {
  const parts = splitLabel(label);
  const folder = folderOfLabel(parts);
  const buildFile = /^BUILD[\w.]*/.exec(baseNameOf(location.replaceAll('\\', '/')))?.[0] ?? 'BUILD';
  return {
    label,
    kind,
    tags,
    folder,
    definedIn: parts.repository ? undefined : joinPath(folder, buildFile),
    external: parts.repository !== '',
    test: kind?.endsWith('_test'),
    ...libraryOfRule(parts, kind ?? ''),
    ...(parts.repository
      ? { ...mavenArtifact(tags), ...pythonPackage(tags), aliases: canonicalAliases(parts, location) }
      : {}),
  };
}

/** Imported jars are tagged `maven_coordinates=group:artifact[:packaging[:classifier]]:version`. */
function mavenArtifact(tags: string[]): Pick<TargetRecord, 'library' | 'version'> {
  const coordinates = tags.find((tag) => tag.startsWith('maven_coordinates='))?.split(/[=:]/) ?? [];
  const version = coordinates.at(-1) ?? '';
  return coordinates.length >= 4 && /^\d/.test(version) ? { library: coordinates[2], version } : {};
}

/** rules_python tags each wheel with `pypi_name=` and `pypi_version=`. */
function pythonPackage(tags: string[]): Pick<TargetRecord, 'library' | 'version'> {
  const [library, version] = ['pypi_name=', 'pypi_version='].map((key) =>
    tags.find((tag) => tag.startsWith(key))?.slice(key.length),
  );
  return library ? { library, version } : {};
}

/**
 * `bazel_dep(repo_name = ...)` gives a repository a name that build events do not use. Its folder has the name that
 * they use.
 */
function canonicalAliases({ repository, packagePath, name }: BazelLabel, location: string): string[] {
  const canonical = /[\\/]external[\\/]([\w.-]*[~+][\w.~+-]*)[\\/]/.exec(location)?.[1];
  const plain = plainRepositoryName(canonical ?? repository);
  return plain === plainRepositoryName(repository) ? [] : [`@${plain}//${packagePath}:${name}`];
}
