import type { BuildSystem } from '../format';

export const pnpm: BuildSystem = { id: 'pnpm', name: 'pnpm', formats: [] };
