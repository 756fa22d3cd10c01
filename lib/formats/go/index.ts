import type { BuildSystem } from '../format';

export const go: BuildSystem = { id: 'go', name: 'Go', formats: [] };
