import type { BuildSystem } from '../format';
import { ctestLog } from './ctest-log';
import { cmakeFileApi, cmakeInstallManifest } from './file-api';
import { CMAKE_RULES } from './impact-rules';
import { cmakeGraphviz } from './link-graph';
import { scanCmake } from './scan';

export const cmake: BuildSystem = {
  id: 'cmake',
  name: 'CMake',
  scan: scanCmake,
  impactRules: CMAKE_RULES,
  formats: [cmakeFileApi, cmakeGraphviz, cmakeInstallManifest, ctestLog],
};
