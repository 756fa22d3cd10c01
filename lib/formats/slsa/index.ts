import type { BuildSystem } from '../format';

export const slsa: BuildSystem = { id: 'slsa', name: 'SLSA', formats: [] };
