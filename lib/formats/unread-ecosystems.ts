import { outermost, type ScanPlan } from './scan-plan';

const NOT_READ = {
  reason: 'Buildatlas does not read this kind of project.',
  remedy: 'For its libraries, import an SBOM, such as that of "syft . -o cyclonedx-json".',
};

/** Each with the files that mark a project. */
const ECOSYSTEMS: [name: string, files: string[]][] = [
  ['Python', ['pyproject.toml', 'setup.py', 'requirements.txt', 'Pipfile']],
  ['Gradle', ['settings.gradle', 'settings.gradle.kts', 'build.gradle', 'build.gradle.kts']],
  ['Maven', ['pom.xml']],
  ['sbt', ['build.sbt']],
  ['.NET', ['*.csproj', '*.fsproj']],
  ['Ruby', ['Gemfile']],
  ['PHP', ['composer.json']],
  ['Elixir', ['mix.exs']],
  ['Swift', ['Package.swift']],
  ['Dart', ['pubspec.yaml']],
];
/** These build every language of a repository. */
const POLYGLOT = ['MODULE.bazel', 'WORKSPACE', 'WORKSPACE.bazel', 'pants.toml', '.buckconfig', '.plzconfig'];

/** What a scan sees and cannot read is named, so that the graph is not taken for the whole repository. */
export const findUnreadEcosystems: ScanPlan = (checkout) => {
  if (POLYGLOT.some((name) => checkout.hasFile(name))) return [];
  return ECOSYSTEMS.flatMap(([ecosystem, names]) =>
    outermost(checkout.named(...names)).map((file) => ({
      ecosystem,
      file,
      attempts: [],
      gap: NOT_READ,
    })),
  );
};
