import type { BuildSystem } from '../format';

export const cargo: BuildSystem = { id: 'cargo', name: 'Cargo', formats: [] };
