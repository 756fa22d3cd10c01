import type { BuildSystem } from '../format';
import { condaMeta } from './conda-meta';

export const conda: BuildSystem = { id: 'conda', name: 'conda', formats: [condaMeta] };
