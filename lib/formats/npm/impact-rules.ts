import type { ImpactRule } from '@/lib/model/impact-rules';
import { escapeGlob } from '@/lib/text/glob';
import { joinPath } from '@/lib/text/paths';
import { folderRules } from '../reading/languages';

export const LOCKFILES = [
  'package-lock.json',
  'npm-shrinkwrap.json',
  'pnpm-lock.yaml',
  'yarn.lock',
  'bun.lock',
  'bun.lockb',
];

/** In a project's root, these decide what is installed for every workspace. */
export const INSTALL_SETTINGS = [
  ...['package.json', 'pnpm-workspace.yaml', '.npmrc', '.pnpmfile.cjs', '.yarnrc', '.yarnrc.yml'],
  ...['.yarn/patches/**', '.yarn/plugins/**', '.yarn/releases/**', 'patches/**', '.nvmrc', '.node-version'],
];
/** Tools look for these in the folders above a file. */
export const TOOL_SETTINGS = [
  'tsconfig*.json',
  'jsconfig.json',
  '*.config.*',
  '*.preset.*',
  '*.setup.*',
  '*.workspace.*',
  '.*rc',
  '.*rc.*',
  '.env*',
  'biome.json*',
];

/** For npm, pnpm and Yarn. */
export const PACKAGE_RULES = folderRules('package', 'javascript');

/** `hoisted` are the packages that the root depends on, which every workspace below it can load or run. */
export function rulesOfProject(folder: string, hoisted: string[]): ImpactRule[] {
  const affects = { type: 'below', folder } as const;
  const inRoot = (names: string[]): string[] => names.map((name) => joinPath(escapeGlob(folder), name));
  return [
    { paths: inRoot(LOCKFILES), affects, defines: true, isLockfile: true, reason: 'It pins what is installed.' },
    {
      paths: inRoot(INSTALL_SETTINGS),
      affects,
      defines: true,
      reason: 'It decides what is installed for every workspace.',
    },
    {
      paths: inRoot(TOOL_SETTINGS),
      except: ['**/.bazel*rc', '**/.pantsrc'],
      affects,
      reason: 'The tools of every workspace may read it.',
    },
    ...(hoisted.length > 0 ? [{ targets: hoisted, affects, reason: 'The root installs it for every workspace.' }] : []),
  ];
}
