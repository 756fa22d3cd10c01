import type { BuildSystem } from '../format';

export const turbo: BuildSystem = { id: 'turbo', name: 'Turborepo', formats: [] };
