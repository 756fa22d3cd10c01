import type { BuildSystem } from '../format';

export const log: BuildSystem = { id: 'log', name: 'Any log', formats: [] };
