import type { BuildSystem } from '../format';
import { PACKAGE_RULES } from '../npm/impact-rules';
import { berryLock } from './berry-lock';
import { classicLock } from './classic-lock';

export const yarn: BuildSystem = {
  id: 'yarn',
  name: 'Yarn',
  isPerProject: true,
  impactRules: PACKAGE_RULES,
  formats: [berryLock, classicLock],
};
