import type { BuildSystem } from '../format';
import { graphvizDot } from './any-graph';

export const graphviz: BuildSystem = { id: 'graphviz', name: 'Graphviz', formats: [graphvizDot] };
