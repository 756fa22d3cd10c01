import type { BuildSystem } from '../format';
import { packageLock } from './package-lock';
import { installedTree } from './installed-tree';
import { packageJson } from './package-json';

export const npm: BuildSystem = {
  id: 'npm',
  name: 'npm',
  isPerProject: true,
  formats: [packageLock, installedTree, packageJson],
};
