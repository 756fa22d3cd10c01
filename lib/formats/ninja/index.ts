import type { BuildSystem } from '../format';
import { ninjaConsole } from './console';
import { ninjaDeps } from './deps';
import { ninjaGraph } from './graph';
import { NINJA_RULES } from './impact-rules';
import { ninjaTimings } from './timings';

export const ninja: BuildSystem = {
  id: 'ninja',
  name: 'Ninja',
  impactRules: NINJA_RULES,
  formats: [ninjaGraph, ninjaDeps, ninjaConsole, ninjaTimings],
};
