import type { BuildSystem } from '../format';
import { toxLog } from './log';
import { toxResult } from './result-json';

export const tox: BuildSystem = { id: 'tox', name: 'tox', formats: [toxLog, toxResult] };
