import { affectsEverything } from '@/lib/model/impact-rules';
import { recordsText } from '@/lib/model/portable-records';
import { escapeGlob } from '@/lib/text/glob';
import { baseNameOf, folderOf, joinPath } from '@/lib/text/paths';
import { resolveFolder } from '../reading/repository-folder';
import {
  impactRulesStep,
  isPolyglot,
  outermost,
  SCRATCH,
  type Checkout,
  type Gap,
  type RunStep,
  type ScanPlan,
  type Step,
} from '../scan-plan';
import { recordsOfBuild, withoutComments, type GradleBuild } from './build-files';

const KNOWN_FAILURES: [RegExp, Gap][] = [
  [
    /UnknownHostException|Could not (?:GET|HEAD|resolve|install Gradle)|was not found in any of the following sources|offline mode|ConnectException/,
    { reason: 'Gradle could not download what it needs.', remedy: 'Let a build fetch that, and scan again.' },
  ],
  [
    /JAVA_HOME|requires (?:JVM|Java|JDK)/,
    { reason: 'Gradle found no Java that it can use.', remedy: 'Install one, and scan again.' },
  ],
];
const FROM_BUILD_FILES = {
  reason: 'The build files are used instead. They lack what plugins add and the dependencies between libraries.',
};

export const scanGradle: ScanPlan = (checkout) => {
  const { tree } = checkout;
  if (isPolyglot(checkout) && !checkout.named('gradlew').length) return [];
  const settings = checkout.named('settings.gradle', 'settings.gradle.kts');
  // A build file with no settings above it is a build of one project.
  const alone = outermost([...settings, ...checkout.named('build.gradle', 'build.gradle.kts')]).filter(
    (file) => !settings.some((other) => folderOf(other) === folderOf(file)),
  );
  const ofPlugins = settings.flatMap((file) => {
    const script = withoutComments(tree.read(file));
    const block = /\bpluginManagement\s*\{[^]*?^\}/m.exec(script)?.[0] ?? '';
    return [...block.matchAll(/\bincludeBuild\b\s*\(?\s*["']([^"']+)/g)].map(([, path]) =>
      resolveFolder(folderOf(file), path!),
    );
  });
  const rules = impactRulesStep('gradle', checkout, () => [
    affectsEverything("It is a part of the build's plugins.", ...ofPlugins.map((folder) => `${escapeGlob(folder)}/**`)),
  ]);
  return [...settings, ...alone]
    .filter(
      (file) =>
        !ofPlugins.includes(folderOf(file)) && !['buildSrc', 'build-logic'].includes(baseNameOf(folderOf(file))),
    )
    .sort((a, b) => folderOf(a).length - folderOf(b).length)
    .map((file, at) => {
      const build = { file, folder: folderOf(file), name: at === 0 ? '' : folderOf(file) };
      const fromFiles: Step = {
        title: 'read the build files',
        saveAs: joinPath(build.folder, 'gradle-projects.jsonl'),
        derive: () => recordsText(recordsOfBuild(tree, build)),
      };
      const attempts = [
        { steps: [reportStep(checkout, build), rules] },
        { steps: [fromFiles, rules], lacks: FROM_BUILD_FILES },
      ];
      return { ecosystem: 'Gradle', file, attempts };
    });
};

function reportStep(checkout: Checkout, { folder, name }: GradleBuild): RunStep {
  const wrapper = process.platform === 'win32' ? 'gradlew.bat' : 'gradlew';
  const program = checkout.hasFile(joinPath(folder, wrapper)) ? `./${wrapper}` : 'gradle';
  return {
    run: [
      ...[program, '--quiet', '--console=plain', '--no-parallel', '-Dorg.gradle.configuration-cache=false'],
      ...[
        '--project-cache-dir',
        `${SCRATCH}/cache`,
        '--init-script',
        `${SCRATCH}/init.gradle`,
        'buildatlasDependencies',
      ],
    ],
    in: folder,
    saveAs: joinPath(folder, 'gradle-dependencies.txt'),
    scratchFiles: { 'init.gradle': INIT_SCRIPT },
    environment: { BUILDATLAS_CHECKOUT: checkout.root, BUILDATLAS_BUILD: name },
    runsBuildFiles: true,
    knownFailures: KNOWN_FAILURES,
  };
}

/** The `dependencies` task covers one project, and only Gradle knows them all, and their folders. */
const INIT_SCRIPT = String.raw`
if (gradle.parent == null) allprojects { project ->
  project.tasks.register('buildatlasDependencies', DependencyReportTask)
  def checkout = new File(System.getenv('BUILDATLAS_CHECKOUT')).canonicalFile.toPath()
  def folder = checkout.relativize(project.projectDir.canonicalFile.toPath()).toString().replace('\\', '/')
  def file = project.buildFile.exists() ? project.buildFile.name : ''
  println(['buildatlas-project', System.getenv('BUILDATLAS_BUILD') ?: '', project.path, folder, file].join('\t'))
}
`;
