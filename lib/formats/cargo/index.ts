import type { BuildSystem } from '../format';
import { CARGO_RULES } from './impact-rules';
import { cargoMetadata } from './metadata';
import { cargoLock } from './lockfile';
import { cargoMessages, cargoLog } from './build-log';

export const cargo: BuildSystem = {
  id: 'cargo',
  name: 'Cargo',
  isPerProject: true,
  impactRules: CARGO_RULES,
  formats: [cargoMetadata, cargoLock, cargoMessages, cargoLog],
};
