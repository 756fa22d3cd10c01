import type { BuildSystem } from '../format';

export const scons: BuildSystem = { id: 'scons', name: 'SCons', formats: [] };
