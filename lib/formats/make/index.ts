import type { BuildSystem } from '../format';
import { makeDatabase } from './database';
import { MAKE_RULES } from './impact-rules';
import { makeLog } from './log';
import { scanMake } from './scan';

export const make: BuildSystem = {
  id: 'make',
  name: 'Make',
  scan: scanMake,
  impactRules: MAKE_RULES,
  formats: [makeDatabase, makeLog],
};
