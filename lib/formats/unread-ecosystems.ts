import { folderOf } from '@/lib/text/paths';
import { scanPython } from './python/scan';
import { isPolyglot, outermost, type ScanPlan } from './scan-plan';

const NOT_READ = {
  reason: 'Buildatlas does not read this kind of project.',
  remedy: 'For its libraries, import an SBOM, such as that of "syft . -o cyclonedx-json".',
};

/** Each with the files that mark a project. */
const ECOSYSTEMS: [name: string, files: string[]][] = [
  ['Python', ['setup.py', 'requirements.txt', 'Pipfile']],
  ['sbt', ['build.sbt']],
  ['.NET', ['*.csproj', '*.fsproj']],
  ['Ruby', ['Gemfile']],
  ['PHP', ['composer.json']],
  ['Elixir', ['mix.exs']],
  ['Swift', ['Package.swift']],
  ['Dart', ['pubspec.yaml']],
];

/** Lists the projects that a scan cannot read, so that the graph is not mistaken for the whole repository. */
export const findUnreadEcosystems: ScanPlan = (checkout) => {
  if (isPolyglot(checkout)) return [];
  const readFolders = scanPython(checkout).map(({ file }) => folderOf(file));
  return ECOSYSTEMS.flatMap(([ecosystem, names]) => {
    const files = checkout
      .named(...names)
      .filter((file) => ecosystem !== 'Python' || !readFolders.includes(folderOf(file)));
    return outermost(files).map((file) => ({ ecosystem, file, attempts: [], gap: NOT_READ }));
  });
};
