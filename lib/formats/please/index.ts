import { affectsEverything } from '@/lib/model/impact-rules';
import type { BuildSystem } from '../format';
import { pleaseGraph } from './graph';
import { scanPlease } from './scan';

export const please: BuildSystem = {
  id: 'please',
  name: 'Please',
  scan: scanPlease,
  formats: [pleaseGraph],
  impactRules: [
    affectsEverything("It holds Please's settings.", '**/.plzconfig*', 'pleasew', 'plugins/BUILD*'),
    affectsEverything('The export does not say which packages include it.', '**/*.build_defs'),
  ],
};
