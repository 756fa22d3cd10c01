import { affectsEverything, type ImpactRule } from '@/lib/model/impact-rules';
import { INSTALL_SETTINGS, LOCKFILES } from '../npm/impact-rules';

export const TURBO_RULES: ImpactRule[] = [
  affectsEverything('It configures every task.', 'turbo.json', 'turbo.jsonc', ...INSTALL_SETTINGS),
  { ...affectsEverything('It pins what is installed.', ...LOCKFILES), isLockfile: true },
  {
    paths: ['**/turbo.json', '**/turbo.jsonc'],
    affects: { type: 'nearest', exceptRoot: true },
    defines: true,
    reason: "It configures the package's tasks.",
  },
  {
    paths: ['**'],
    when: 'absent',
    affects: { type: 'nearest', exceptRoot: true },
    reason: 'If it was deleted, it may have been an input of the task.',
  },
];
