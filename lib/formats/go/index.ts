import type { BuildSystem } from '../format';
import { goList } from './package-list';
import { goModGraph } from './mod-graph';
import { goTestJson } from './test-json';

export const go: BuildSystem = { id: 'go', name: 'Go', isPerProject: true, formats: [goList, goModGraph, goTestJson] };
