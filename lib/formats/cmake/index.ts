import type { BuildSystem } from '../format';
import { ctestLog } from './ctest-log';
import { cmakeFileApi, cmakeInstallManifest } from './file-api';
import { cmakeGraphviz } from './link-graph';

export const cmake: BuildSystem = {
  id: 'cmake',
  name: 'CMake',
  formats: [cmakeFileApi, cmakeGraphviz, cmakeInstallManifest, ctestLog],
};
