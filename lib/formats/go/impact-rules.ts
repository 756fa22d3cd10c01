import { getOrCreate, sortedUnique } from '@/lib/collections/collections';
import { affectsEverything, type ImpactRule } from '@/lib/model/impact-rules';
import { escapeGlob } from '@/lib/text/glob';
import { folderOf, joinPath } from '@/lib/text/paths';

export const GO_RULES: ImpactRule[] = [
  affectsEverything('It selects the modules of the workspace.', '**/go.work', '**/go.work.sum', 'go.env'),
  {
    paths: ['**/testdata/**'],
    affects: { type: 'nearest', exceptRoot: true },
    reason: "The package's tests may read it.",
  },
  {
    paths: ['**/testdata/**'],
    when: 'unlisted',
    affects: { type: 'everything' },
    reason: 'It is test data that lies in no package.',
  },
  {
    paths: ['**/*.go'],
    when: 'absent',
    affects: { type: 'nearest' },
    reason: "If it was deleted, it may have been the package's.",
  },
  {
    paths: ['**'],
    when: 'unclaimed',
    affects: { type: 'nearest', exceptRoot: true },
    isGuess: true,
    reason: "It is in the package's folder, where tests may read it.",
  },
];

export function rulesOfModule(folder: string, isAlone: boolean): ImpactRule[] {
  const paths = ['go.mod', 'go.sum', 'vendor/modules.txt'].map((name) => escapeGlob(joinPath(folder, name)));
  // In a workspace, one module can raise the version that the others get.
  const affects = isAlone ? ({ type: 'below', folder } as const) : ({ type: 'everything' } as const);
  return [{ paths, affects, defines: true, isLockfile: true, reason: "It pins the module's dependencies." }];
}

/** Tests often share the test data of a folder above theirs. `folders` has the packages that have tests, by label. */
export function testDataRules(folders: ReadonlyMap<string, string>): ImpactRule[] {
  const readers = new Map<string, string[]>();
  for (const [label, own] of folders) {
    let folder = own;
    do getOrCreate(readers, (folder = folderOf(folder)), () => []).push(label);
    while (folder !== '');
  }
  return [...readers.keys()].sort().map((folder) => ({
    paths: [joinPath(escapeGlob(folder), 'testdata/**')],
    affects: { type: 'targets', labels: sortedUnique(readers.get(folder)!) },
    reason: 'The tests of any package in or below its folder may read it.',
  }));
}

export function vendoredPackageRule(folder: string, label: string): ImpactRule {
  return {
    paths: [`${escapeGlob(folder)}/**`],
    affects: { type: 'targets', labels: [label] },
    reason: 'The package is vendored there.',
  };
}
