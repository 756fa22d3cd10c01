import { projectAtRoot, words, type ScanPlan } from '../scan-plan';

const COMMAND = 'buck2 targets //... --streaming --keep-going --json-lines --output-attribute=^buck\\.|^name$|^labels$';

export const scanBuck2: ScanPlan = (checkout) =>
  projectAtRoot(checkout, 'Buck2', ['.buckconfig'], () => [{ run: words(COMMAND), saveAs: 'buck2.jsonl' }]);
