import { impactRulesStep, projectAtRoot, readAll, type ScanPlan } from '../scan-plan';
import { findLockfiles, readPantsRules } from './settings-files';

const ONLY_LOCKFILES = { reason: 'Its lockfiles give the libraries, but there are no targets.' };

export const scanPants: ScanPlan = (checkout) => {
  const locks = readAll(checkout.hasFile('pants.toml') ? findLockfiles(checkout.tree) : []);
  const projects = projectAtRoot(checkout, 'Pants', ['pants.toml'], () => [
    { run: [checkout.hasFile('pants') ? './pants' : 'pants', 'peek', '::'], saveAs: 'peek.json' },
    ...locks,
    impactRulesStep('pants', checkout, readPantsRules),
  ]);
  if (locks.length > 0) projects[0]!.attempts.push({ steps: locks, lacks: ONLY_LOCKFILES, lacksTargets: true });
  return projects;
};
