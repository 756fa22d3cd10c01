import type { BuildSystem } from '../format';
import { turboDryRun } from './dry-run';
import { turboRunSummary } from './run-summary';

export const turbo: BuildSystem = { id: 'turbo', name: 'Turborepo', formats: [turboDryRun, turboRunSummary] };
