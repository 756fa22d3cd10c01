import type { BuildSystem } from '../format';
import { cargoMessages, cargoLog } from './build-log';
import { CARGO_RULES } from './impact-rules';
import { cargoLock } from './lockfile';
import { cargoMetadata } from './metadata';
import { scanCargo } from './scan';

export const cargo: BuildSystem = {
  id: 'cargo',
  name: 'Cargo',
  scan: scanCargo,
  isPerProject: true,
  impactRules: CARGO_RULES,
  formats: [cargoMetadata, cargoLock, cargoMessages, cargoLog],
};
