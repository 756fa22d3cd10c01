import type { BuildSystem } from '../format';

export const conda: BuildSystem = { id: 'conda', name: 'conda', formats: [] };
