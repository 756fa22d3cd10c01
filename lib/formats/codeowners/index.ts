import type { BuildSystem } from '../format';
import { gitHubCodeowners, gitLabCodeowners } from './codeowners';

export const codeowners: BuildSystem = {
  id: 'codeowners',
  name: 'CODEOWNERS',
  formats: [gitHubCodeowners, gitLabCodeowners],
};
