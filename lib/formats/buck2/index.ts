import type { BuildSystem } from '../format';
import { buck2Targets } from './targets';

export const buck2: BuildSystem = { id: 'buck2', name: 'Buck2', formats: [buck2Targets] };
