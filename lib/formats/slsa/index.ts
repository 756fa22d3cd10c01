import type { BuildSystem } from '../format';
import { slsaProvenance } from './provenance';

export const slsa: BuildSystem = { id: 'slsa', name: 'SLSA', formats: [slsaProvenance] };
