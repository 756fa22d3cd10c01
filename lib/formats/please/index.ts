import type { BuildSystem } from '../format';
import { pleaseGraph } from './graph';

export const please: BuildSystem = { id: 'please', name: 'Please', formats: [pleaseGraph] };
