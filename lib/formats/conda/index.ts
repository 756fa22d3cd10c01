import type { BuildSystem } from '../format';
import { condaMeta } from './conda-meta';
import { scanConda } from './scan';

export const conda: BuildSystem = { id: 'conda', name: 'conda', scan: scanConda, formats: [condaMeta] };
