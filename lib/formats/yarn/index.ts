import type { BuildSystem } from '../format';

export const yarn: BuildSystem = { id: 'yarn', name: 'Yarn', formats: [] };
