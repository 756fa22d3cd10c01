import { folderOf, isWithin, joinPath } from '@/lib/text/paths';
import { impactRulesStep, words, type Attempt, type Gap, type RunStep, type ScanPlan, type Step } from '../scan-plan';
import { readCargoRules } from './impact-rules';
import { metadataFromManifests } from './manifests';

const WORKSPACE_TABLE = /^\s*\[workspace[\].]/m;
const KNOWN_FAILURES: [RegExp, Gap][] = [
  [
    /--locked was passed/,
    { reason: 'Cargo.lock is older than the manifests.', remedy: 'Let a build update it, and scan again.' },
  ],
  [
    /offline|failed to (?:download|get|fetch|load source)|Could not resolve host/i,
    { reason: 'cargo could not download the crates.', remedy: 'Run "cargo fetch", and scan again.' },
  ],
];
const FROM_LOCKFILE = {
  reason: 'Cargo.lock is used instead. It lacks features and the dependency kinds of libraries.',
};
const WITHOUT_LOCKFILE = {
  reason: 'There is no Cargo.lock, so libraries have no versions and no dependencies of their own.',
  remedy: 'Let a build write it, and scan again.',
};

export const scanCargo: ScanPlan = (checkout) => {
  const manifests = checkout.named('Cargo.toml');
  const workspaces = manifests.filter((path) => WORKSPACE_TABLE.test(checkout.tree.read(path))).map(folderOf);
  const hasLock = (folder: string): boolean => checkout.hasFile(joinPath(folder, 'Cargo.lock'));
  const isRoot = (folder: string): boolean =>
    hasLock(folder) || workspaces.includes(folder) || !workspaces.some((other) => isWithin(folder, other));
  const rules = impactRulesStep('cargo', checkout, readCargoRules);

  return manifests
    .map(folderOf)
    .filter(isRoot)
    .map((folder) => {
      const saveAs = joinPath(folder, 'cargo-metadata.json');
      const metadata = (flag: string): RunStep => ({
        run: words(`cargo metadata --format-version 1 ${flag}`),
        in: folder,
        saveAs,
        knownFailures: KNOWN_FAILURES,
      });
      const fromManifests: Step = {
        title: "read the workspace's Cargo.toml files",
        saveAs,
        derive: () => JSON.stringify(metadataFromManifests(checkout, folder, hasLock(folder))),
      };
      const lock = { read: joinPath(folder, 'Cargo.lock') };
      const attempts: Attempt[] = hasLock(folder)
        ? [
            { steps: [metadata('--locked'), lock, rules] },
            { steps: [metadata('--no-deps'), lock, rules], lacks: FROM_LOCKFILE },
            { steps: [fromManifests, lock, rules], lacks: FROM_LOCKFILE },
          ]
        : // Resolving would write a lockfile, and --no-deps shows neither libraries nor patches.
          [{ steps: [fromManifests, rules], lacks: WITHOUT_LOCKFILE }];
      return { ecosystem: 'Cargo', file: joinPath(folder, 'Cargo.toml'), attempts };
    });
};
