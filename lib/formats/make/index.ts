import type { BuildSystem } from '../format';
import { makeDatabase } from './database';
import { makeLog } from './log';

export const make: BuildSystem = { id: 'make', name: 'Make', formats: [makeDatabase, makeLog] };
