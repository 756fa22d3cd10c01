import type { BuildSystem } from '../format';
import { pnpmLock } from './lockfile';

export const pnpm: BuildSystem = { id: 'pnpm', name: 'pnpm', isPerProject: true, formats: [pnpmLock] };
