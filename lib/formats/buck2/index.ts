import type { BuildSystem } from '../format';

export const buck2: BuildSystem = { id: 'buck2', name: 'Buck2', formats: [] };
