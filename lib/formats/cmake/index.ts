import type { BuildSystem } from '../format';

export const cmake: BuildSystem = { id: 'cmake', name: 'CMake', formats: [] };
