import type { BuildSystem } from '../format';

export const ninja: BuildSystem = { id: 'ninja', name: 'Ninja', formats: [] };
