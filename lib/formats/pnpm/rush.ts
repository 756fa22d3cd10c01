/** Rush keeps pnpm's lockfile under common/config, but runs pnpm in common/temp, to which the lock's folders are relative. */
import type { ImpactRule } from '@/lib/model/impact-rules';
import { escapeGlob } from '@/lib/text/glob';
import { joinPath } from '@/lib/text/paths';

export interface RushPlace {
  /** The folder of rush.json. */
  root: string;
  /** Where pnpm ran. */
  temporary: string;
  /** Where the lockfile is kept. */
  settings: string;
}

const SETTINGS = /^(?:(.*)\/)?common\/config\/(?:rush|subspaces\/([^/]+))(?:\/variants\/[^/]+)?$/;

/** `importers` are the folders of the lock's projects, without an empty one at the top. */
export function findRushPlace(folder: string, importers: string[]): RushPlace | undefined {
  const [isKeptByRush, root = '', subspace] = SETTINGS.exec(folder) ?? [];
  if (isKeptByRush)
    return { root, temporary: joinPath(root, joinPath('common/temp', subspace ?? '')), settings: folder };
  // The lockfile came without its folder.
  const allStartWith = (start: string): boolean => importers.every((importer) => importer.startsWith(start));
  if (folder !== '' || importers.length === 0 || !allStartWith('../../')) return undefined;
  const name = allStartWith('../../../') ? 'default' : undefined;
  return findRushPlace(name ? `common/config/subspaces/${name}` : 'common/config/rush', importers);
}

export function rulesOfRush({ root, settings }: RushPlace, projects: string[]): ImpactRule[] {
  const common = { affects: { type: 'targets' as const, labels: projects }, defines: true };
  const lockfile = escapeGlob(joinPath(settings, 'pnpm-lock.yaml'));
  const shared = ['rush.json', 'common/config/rush/**', 'common/pnpm-patches/**', '.nvmrc', '.node-version'];
  return [
    { ...common, paths: [lockfile], isLockfile: true, reason: 'It pins what is installed.' },
    {
      ...common,
      paths: [`${escapeGlob(settings)}/**`, ...shared.map((glob) => joinPath(escapeGlob(root), glob))],
      // Rush rewrites repo-state.json with every change of the lockfile.
      except: ['**/pnpm-lock.yaml', '**/repo-state.json'],
      reason: 'It decides how Rush installs and builds its projects.',
    },
  ];
}
