import type { BuildSystem } from '../format';

export const graphviz: BuildSystem = { id: 'graphviz', name: 'Graphviz', formats: [] };
