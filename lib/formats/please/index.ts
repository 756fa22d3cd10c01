import type { BuildSystem } from '../format';

export const please: BuildSystem = { id: 'please', name: 'Please', formats: [] };
