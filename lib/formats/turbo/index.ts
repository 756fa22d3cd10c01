import type { BuildSystem } from '../format';
import { turboDryRun } from './dry-run';
import { TURBO_RULES } from './impact-rules';
import { turboRunSummary } from './run-summary';
import { scanTurbo } from './scan';

export const turbo: BuildSystem = {
  id: 'turbo',
  name: 'Turborepo',
  scan: scanTurbo,
  impactRules: TURBO_RULES,
  formats: [turboDryRun, turboRunSummary],
};
