import type { BuildSystem } from '../format';

export const junit: BuildSystem = { id: 'junit', name: 'JUnit', formats: [] };
