import type { BuildSystem } from '../format';
import { ctestLog } from './ctest-log';
import { cmakeFileApi, cmakeInstallManifest } from './file-api';
import { CMAKE_RULES } from './impact-rules';
import { cmakeGraphviz } from './link-graph';

export const cmake: BuildSystem = {
  id: 'cmake',
  name: 'CMake',
  impactRules: CMAKE_RULES,
  formats: [cmakeFileApi, cmakeGraphviz, cmakeInstallManifest, ctestLog],
};
