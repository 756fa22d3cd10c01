import { folderOf, joinPath } from '@/lib/text/paths';
import { impactRulesStep, words, type Gap, type RunStep, type ScanPlan, type Step } from '../scan-plan';
import { modGraphOf, readModFile } from './mod-file';
import { listPackagesFromSources } from './source-packages';
import { readGoRules } from './test-files';

const KNOWN_FAILURES: [RegExp, Gap][] = [
  [
    /invalid go version|unknown (?:directive|block type)|requires go >=|toolchain not available|errors parsing go\.(?:mod|work)/,
    { reason: 'This Go cannot read the module, which may be for a newer one.', remedy: 'Update Go, and scan again.' },
  ],
  [
    /GOPROXY=off|dial tcp|no such host|missing go\.sum entry|reading https?:|i\/o timeout|proxyconnect/,
    { reason: 'go could not download the modules.', remedy: 'Run "go mod download", and scan again.' },
  ],
];
const FROM_SOURCES = {
  reason: 'go.mod and the imports are used instead. They lack the dependencies between libraries.',
};

export const scanGo: ScanPlan = (checkout) => {
  const rules = impactRulesStep('go', checkout, readGoRules);
  return checkout.named('go.mod').map((file) => {
    const folder = folderOf(file);
    const graph = joinPath(folder, 'go-mod-graph.txt');
    const list = joinPath(folder, 'go-list.json');
    const command = (line: string, saveAs: string): RunStep => ({
      run: words(line),
      in: folder,
      saveAs,
      // A module may have no requirements, or no packages.
      mayPrintNothing: true,
      restores: [file, joinPath(folder, 'go.sum'), joinPath(folder, 'go.work.sum'), 'go.work.sum'],
      knownFailures: KNOWN_FAILURES,
    });
    const fromSources: Step[] = [
      { title: `read ${file}`, saveAs: graph, derive: () => modGraphOf(readModFile(checkout.tree, file)) },
      { title: "read the module's imports", saveAs: list, derive: () => listPackagesFromSources(checkout, folder) },
    ];
    return {
      ecosystem: 'Go',
      file,
      mayLieInTests: true,
      attempts: [
        { steps: [command('go mod graph', graph), command('go list -e -deps -test -json ./...', list), rules] },
        { steps: [...fromSources, rules], lacks: FROM_SOURCES },
      ],
    };
  });
};
