import { impactRulesStep, projectAtRoot, type ScanPlan } from '../scan-plan';
import { readPantsRules } from './settings-files';

export const scanPants: ScanPlan = (checkout) =>
  projectAtRoot(checkout, 'Pants', ['pants.toml'], () => [
    { run: [checkout.hasFile('pants') ? './pants' : 'pants', 'peek', '::'], saveAs: 'peek.json' },
    impactRulesStep('pants', checkout, readPantsRules),
  ]);
