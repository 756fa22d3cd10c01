import type { BuildSystem } from '../format';
import { nxProjectGraph } from './project-graph';

export const nx: BuildSystem = { id: 'nx', name: 'Nx', formats: [nxProjectGraph] };
