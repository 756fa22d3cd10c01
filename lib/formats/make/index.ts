import type { BuildSystem } from '../format';
import { makeDatabase } from './database';
import { MAKE_RULES } from './impact-rules';
import { makeLog } from './log';

export const make: BuildSystem = {
  id: 'make',
  name: 'Make',
  impactRules: MAKE_RULES,
  formats: [makeDatabase, makeLog],
};
