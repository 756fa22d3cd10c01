import { joinPath } from '@/lib/text/paths';
import { buildFolderWith } from '../reading/build-folder';
import { impactRulesStep, projectAtRoot, readAll, SCRATCH, type ScanPlan } from '../scan-plan';
import { readCmakeRules } from './list-files';

const REPLY = '.cmake/api/v1/reply';
const QUERIES = ['codemodel-v2', 'cmakeFiles-v1'].map((name) => `.cmake/api/v1/query/${name}`);

export const scanCmake: ScanPlan = (checkout) => {
  const rules = impactRulesStep('cmake', checkout, readCmakeRules);
  const folder = buildFolderWith(checkout, REPLY);
  if (folder !== undefined) {
    const files = [REPLY, 'install_manifest.txt'].flatMap((name) => checkout.glob(joinPath(folder, name)));
    return [{ ecosystem: 'CMake', file: files[0]!, attempts: [{ steps: [...readAll(files), rules] }] }];
  }
  return projectAtRoot(checkout, 'CMake', ['CMakeLists.txt'], () => [
    {
      run: ['cmake', '-S', '.', '-B', SCRATCH],
      saveAs: 'cmake-reply',
      scratch: { create: QUERIES, send: REPLY },
      runsBuildFiles: true,
    },
    rules,
  ]);
};
