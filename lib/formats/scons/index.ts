import { affectsEverything } from '@/lib/model/impact-rules';
import type { BuildSystem } from '../format';
import { sconsLog, sconsTree } from './console';
import { scanScons } from './scan';

export const scons: BuildSystem = {
  id: 'scons',
  name: 'SCons',
  scan: scanScons,
  formats: [sconsTree, sconsLog],
  impactRules: [
    affectsEverything(
      'SCons runs it, and it may change any command.',
      '[Ss][Cc]onstruct*',
      '**/[Ss][Cc]onscript*',
      '**/SCsub',
      '**/site_scons/**',
    ),
    {
      paths: ['**/*.py'],
      when: 'unlisted',
      affects: { type: 'unknown' },
      reason: 'The SCons tree does not say which Python modules the build scripts import.',
    },
  ],
};
