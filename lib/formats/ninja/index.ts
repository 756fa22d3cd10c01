import type { BuildSystem } from '../format';
import { ninjaConsole } from './console';
import { ninjaDeps } from './deps';
import { ninjaGraph } from './graph';
import { NINJA_RULES } from './impact-rules';
import { scanNinja } from './scan';
import { ninjaTimings } from './timings';

export const ninja: BuildSystem = {
  id: 'ninja',
  name: 'Ninja',
  scan: scanNinja,
  impactRules: NINJA_RULES,
  formats: [ninjaGraph, ninjaDeps, ninjaConsole, ninjaTimings],
};
