import type { BuildSystem } from '../format';
import { ninjaConsole } from './console';
import { ninjaDeps } from './deps';
import { ninjaGraph } from './graph';
import { ninjaTimings } from './timings';

export const ninja: BuildSystem = {
  id: 'ninja',
  name: 'Ninja',
  formats: [ninjaGraph, ninjaDeps, ninjaConsole, ninjaTimings],
};
