import type { BuildSystem } from '../format';
import { PACKAGE_RULES } from '../npm/impact-rules';
import { pnpmLock } from './lockfile';

export const pnpm: BuildSystem = {
  id: 'pnpm',
  name: 'pnpm',
  isPerProject: true,
  impactRules: PACKAGE_RULES,
  formats: [pnpmLock],
};
