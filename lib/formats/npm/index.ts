import type { BuildSystem } from '../format';
import { PACKAGE_RULES } from './impact-rules';
import { installedTree } from './installed-tree';
import { packageJson } from './package-json';
import { packageLock } from './package-lock';
import { scanPackages } from './scan';

export const npm: BuildSystem = {
  id: 'npm',
  name: 'npm',
  scan: scanPackages,
  isPerProject: true,
  impactRules: PACKAGE_RULES,
  formats: [packageLock, installedTree, packageJson],
};
