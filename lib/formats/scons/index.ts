import type { BuildSystem } from '../format';
import { sconsLog, sconsTree } from './console';

export const scons: BuildSystem = { id: 'scons', name: 'SCons', formats: [sconsTree, sconsLog] };
