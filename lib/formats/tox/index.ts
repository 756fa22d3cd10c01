import type { BuildSystem } from '../format';

export const tox: BuildSystem = { id: 'tox', name: 'tox', formats: [] };
