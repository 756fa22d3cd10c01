import type { BuildSystem } from '../format';
import { folderRules } from '../reading/languages';
import { poetryLock } from './poetry-lock';
import { pylock } from './pylock';
import { pyproject } from './pyproject';
import { scanPython } from './scan';
import { uvLock } from './uv-lock';

export const python: BuildSystem = {
  id: 'python',
  name: 'Python',
  scan: scanPython,
  isPerProject: true,
  impactRules: [
    ...folderRules('project', 'python'),
    {
      paths: ['**'],
      names: ['pyproject.toml', 'uv.toml', 'poetry.toml', '.python-version', 'conftest.py'],
      affects: { type: 'below' },
      defines: true,
      reason: 'Its settings reach the projects below it.',
    },
  ],
  formats: [uvLock, poetryLock, pylock, pyproject],
};
