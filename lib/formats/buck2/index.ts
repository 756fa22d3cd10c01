import { affectsEverything } from '@/lib/model/impact-rules';
import type { BuildSystem } from '../format';
import { scanBuck2 } from './scan';
import { buck2Targets } from './targets';

export const buck2: BuildSystem = {
  id: 'buck2',
  name: 'Buck2',
  scan: scanBuck2,
  formats: [buck2Targets],
  impactRules: [
    affectsEverything(
      "It holds Buck2's settings.",
      '**/.buckconfig*',
      '**/.buckconfig.d/**',
      '.buckroot',
      '.buckversion',
    ),
    affectsEverything('The export does not say which packages load it.', '**/*.bzl'),
    {
      paths: ['**/PACKAGE', '**/BUCK_TREE'],
      affects: { type: 'below' },
      defines: true,
      reason: 'Its values reach all folders below it.',
    },
  ],
};
