import { outermost, type ScanPlan } from './scan-plan';

const SBOM = 'For its libraries, import an SBOM, such as that of "syft . -o cyclonedx-json".';

/** Each with the files that mark a project, and a way to import it all the same. */
const ECOSYSTEMS: [name: string, files: string[], remedy: string][] = [
  ['Python', ['pyproject.toml', 'setup.py', 'requirements.txt', 'Pipfile'], SBOM],
  ['Gradle', ['settings.gradle', 'settings.gradle.kts', 'build.gradle', 'build.gradle.kts'], SBOM],
  ['Maven', ['pom.xml'], SBOM],
  ['sbt', ['build.sbt'], SBOM],
  ['.NET', ['*.csproj', '*.fsproj'], SBOM],
  ['Ruby', ['Gemfile'], SBOM],
  ['PHP', ['composer.json'], SBOM],
  ['Elixir', ['mix.exs'], SBOM],
  ['Swift', ['Package.swift'], SBOM],
  ['Dart', ['pubspec.yaml'], SBOM],
];
/** These build every language of a repository. */
const POLYGLOT = ['MODULE.bazel', 'WORKSPACE', 'WORKSPACE.bazel', 'pants.toml', '.buckconfig', '.plzconfig'];

/** What a scan sees and cannot read is named, so that the graph is not taken for the whole repository. */
export const findUnreadEcosystems: ScanPlan = (checkout) => {
  if (POLYGLOT.some((name) => checkout.hasFile(name))) return [];
  return ECOSYSTEMS.flatMap(([ecosystem, names, remedy]) =>
    outermost(checkout.named(...names)).map((file) => ({
      ecosystem,
      file,
      attempts: [],
      gap: { reason: `Buildatlas does not read ${ecosystem} projects.`, remedy },
    })),
  );
};
