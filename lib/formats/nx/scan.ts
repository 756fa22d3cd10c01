import { INSTALL_PACKAGES } from '../npm/scan';
import { projectAtRoot, SCRATCH, words, type ScanPlan } from '../scan-plan';

export const scanNx: ScanPlan = (checkout) =>
  projectAtRoot(checkout, 'Nx', ['nx.json'], () => [
    {
      run: words('node_modules/.bin/nx graph --file=stdout'),
      saveAs: 'nx-graph.json',
      environment: { NX_DAEMON: 'false', NX_WORKSPACE_DATA_DIRECTORY: SCRATCH },
      restores: ['.nx'],
      ifMissing: INSTALL_PACKAGES,
    },
    { read: 'nx.json' },
  ]);
