import type { BuildSystem } from '../format';

export const npm: BuildSystem = { id: 'npm', name: 'npm', formats: [] };
