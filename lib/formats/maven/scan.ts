import { folderOf, joinPath } from '@/lib/text/paths';
import { resolveFolder } from '../reading/repository-folder';
import { isPolyglot, readAll, type Checkout, type Gap, type RunStep, type ScanPlan } from '../scan-plan';

/** Copies that a build makes, and the inputs of tests and archetypes. */
export const NOT_A_MODULE = /(?:^|\/)(?:target|META-INF|src\/(?:it|main|test))\//;

const KNOWN_FAILURES: [RegExp, Gap][] = [
  [
    /offline mode|Could not (?:transfer|resolve)|could not be resolved|No plugin found|Non-resolvable|UnknownHostException|Failed to fetch/,
    { reason: 'Maven could not download what it needs.', remedy: 'Let a build fetch that, and scan again.' },
  ],
  [/JAVA_HOME/, { reason: 'Maven found no Java that it can use.', remedy: 'Install one, and scan again.' }],
];
const FROM_POMS = { reason: 'The POMs are used instead. They lack the dependencies between libraries.' };

export const scanMaven: ScanPlan = (checkout) => {
  if (isPolyglot(checkout) && !checkout.hasFile('pom.xml')) return [];
  const poms = checkout.named('pom.xml').filter((path) => !NOT_A_MODULE.test(path));
  const modules = new Map(poms.map((path) => [path, modulesOf(checkout, path)]));
  const listed = new Set([...modules.values()].flat());
  return poms
    .filter((path) => !listed.has(path))
    .map((file) => {
      const reactor = new Set([file]);
      for (const path of reactor) for (const module of modules.get(path) ?? []) reactor.add(module);
      const files = readAll([...reactor]);
      const attempts = [{ steps: [treeStep(checkout, folderOf(file)), ...files] }, { steps: files, lacks: FROM_POMS }];
      return { ecosystem: 'Maven', file, attempts };
    });
};

/** Includes the modules of every profile. */
function modulesOf({ tree }: Checkout, pom: string): string[] {
  const found = tree
    .read(pom)
    .replace(/<!--[^]*?-->/g, '')
    .matchAll(/<(?:module|subproject)>\s*([^<\s]+)\s*</g);
  return [...found]
    .map(([, name]) => resolveFolder(folderOf(pom), name!.endsWith('.xml') ? name! : `${name}/pom.xml`))
    .filter((path) => path !== pom && tree.has(path));
}

function treeStep(checkout: Checkout, folder: string): RunStep {
  const wrapper = process.platform === 'win32' ? 'mvnw.cmd' : 'mvnw';
  const program = checkout.hasFile(joinPath(folder, wrapper)) ? `./${wrapper}` : 'mvn';
  return {
    // Download messages would push the trees beyond what a detector sees, and threads would interleave them.
    run: [program, '--batch-mode', '--no-transfer-progress', '--threads=1', 'dependency:tree', '-Dverbose'],
    in: folder,
    saveAs: joinPath(folder, 'maven-tree.txt'),
    restores: [joinPath(folder, '.mvn/wrapper/maven-wrapper.jar')],
    mixesErrors: true,
    knownFailures: KNOWN_FAILURES,
  };
}
