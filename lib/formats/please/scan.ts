import { projectAtRoot, words, type ScanPlan } from '../scan-plan';

export const scanPlease: ScanPlan = (checkout) =>
  projectAtRoot(checkout, 'Please', ['.plzconfig'], () => [{ run: words('plz query graph'), saveAs: 'please.json' }]);
