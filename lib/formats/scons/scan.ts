import { projectAtRoot, words, type ScanPlan } from '../scan-plan';

export const scanScons: ScanPlan = (checkout) =>
  projectAtRoot(checkout, 'SCons', ['SConstruct', 'Sconstruct', 'sconstruct'], () => [
    {
      run: words('scons -Q -n --tree=prune,status'),
      saveAs: 'scons-tree.txt',
      environment: { PYTHONDONTWRITEBYTECODE: '1' },
      restores: ['.sconsign.dblite'],
      runsBuildFiles: true,
      knownFailures: [
        [
          /ConfigureDryRunError|within a dry-run/,
          { reason: 'A dry run cannot run the Configure checks.', remedy: 'Build once, and scan again.' },
        ],
      ],
    },
  ]);
