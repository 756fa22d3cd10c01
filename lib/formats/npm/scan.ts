import { baseNameOf, folderOf, isWithin, joinPath } from '@/lib/text/paths';
import { isInstalledFile } from '../reading/repository-folder';
import { outermost, readAll, type Checkout, type Project, type ScanPlan } from '../scan-plan';
import { readManifests, recordsWithoutLockfile } from './unlocked';

export const INSTALL_PACKAGES = "Install the repository's packages, and scan again.";

const MANAGERS: Record<string, string> = {
  'package-lock.json': 'npm',
  'npm-shrinkwrap.json': 'npm',
  'pnpm-lock.yaml': 'pnpm',
  'yarn.lock': 'Yarn',
};
const UNPINNED = 'so libraries have no versions and no dependencies of their own.';

export const scanPackages: ScanPlan = (checkout) => {
  const { tree } = checkout;
  // A workspace may be in any folder, and the lockfiles pick their own.
  const manifests = readManifests(
    tree,
    tree.files.filter((path) => baseNameOf(path) === 'package.json' && !isInstalledFile(path)),
  );
  const companions = readAll([...manifests.keys()].map((folder) => joinPath(folder, 'package.json')));
  const locks = checkout.named(...Object.keys(MANAGERS));
  const locked = locks.map((file): Project => ({
    ecosystem: MANAGERS[baseNameOf(file)]!,
    file,
    attempts: [{ steps: [{ read: file }, ...companions] }],
  }));

  // Rush keeps its lockfiles apart from the packages.
  const covered = [...locks, ...checkout.named('rush.json')].map(folderOf);
  const unlocked = outermost(
    checkout
      .named('package.json')
      .filter((path) => manifests.has(folderOf(path)) && !covered.some((folder) => isWithin(path, folder))),
  ).map((file): Project => {
    const folder = folderOf(file);
    const step = {
      title: `read ${file} and its workspaces`,
      saveAs: joinPath(folder, 'npm-manifests.jsonl'),
      derive: () => recordsWithoutLockfile(tree, folder, manifests),
    };
    return { ecosystem: 'npm', file, attempts: [{ steps: [step], lacks: gapOf(checkout, folder) }] };
  });
  return [...locked, ...unlocked];
};

function gapOf(checkout: Checkout, folder: string): { reason: string; remedy: string } {
  return ['bun.lock', 'bun.lockb'].some((name) => checkout.hasFile(joinPath(folder, name)))
    ? { reason: `Bun's lockfile is not read, ${UNPINNED}`, remedy: 'Run "bun install --yarn", and scan again.' }
    : { reason: `There is no lockfile in the repository, ${UNPINNED}`, remedy: 'Add one, and scan again.' };
}
