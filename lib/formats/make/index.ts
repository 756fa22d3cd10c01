import type { BuildSystem } from '../format';

export const make: BuildSystem = { id: 'make', name: 'Make', formats: [] };
