import type { BuildSystem } from '../format';
import { turboDryRun } from './dry-run';
import { TURBO_RULES } from './impact-rules';
import { turboRunSummary } from './run-summary';

export const turbo: BuildSystem = {
  id: 'turbo',
  name: 'Turborepo',
  impactRules: TURBO_RULES,
  formats: [turboDryRun, turboRunSummary],
};
