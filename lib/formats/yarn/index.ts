import type { BuildSystem } from '../format';
import { berryLock } from './berry-lock';
import { classicLock } from './classic-lock';

export const yarn: BuildSystem = { id: 'yarn', name: 'Yarn', isPerProject: true, formats: [berryLock, classicLock] };
