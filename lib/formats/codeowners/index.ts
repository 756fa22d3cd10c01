import type { BuildSystem } from '../format';
import { gitHubCodeowners, gitLabCodeowners } from './codeowners';
import { ownersFiles } from './owners-files';

export const codeowners: BuildSystem = {
  id: 'codeowners',
  name: 'Owners',
  formats: [gitHubCodeowners, gitLabCodeowners, ownersFiles],
};
