import type { BuildSystem } from '../format';
import { anyLog } from './any-log';

export const log: BuildSystem = { id: 'log', name: 'Any log', formats: [anyLog] };
