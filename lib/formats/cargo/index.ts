import type { BuildSystem } from '../format';
import { cargoMetadata } from './metadata';
import { cargoLock } from './lockfile';
import { cargoMessages, cargoLog } from './build-log';

export const cargo: BuildSystem = {
  id: 'cargo',
  name: 'Cargo',
  isPerProject: true,
  formats: [cargoMetadata, cargoLock, cargoMessages, cargoLog],
};
