import type { BuildSystem } from '../format';
import { PACKAGE_RULES } from './impact-rules';
import { packageLock } from './package-lock';
import { installedTree } from './installed-tree';
import { packageJson } from './package-json';

export const npm: BuildSystem = {
  id: 'npm',
  name: 'npm',
  isPerProject: true,
  impactRules: PACKAGE_RULES,
  formats: [packageLock, installedTree, packageJson],
};
