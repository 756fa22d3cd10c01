import { baseNameOf, folderOf } from '@/lib/text/paths';
import { hostOf, publicUrl } from '../reading/origins';
import { isOutside, relativeFolder } from '../reading/repository-folder';
import { sourceKindOf } from './crate-ids';

const DEFAULT_REGISTRY = /\bcrates\.io\b/;

/** What the manifest or lockfile declares. */
export function describeSource(source: string): string {
  const url = source.replace(/^\w+\+/, '');
  if (sourceKindOf(source) !== 'git') return `registry ${DEFAULT_REGISTRY.test(url) ? 'crates-io' : publicUrl(url)}`;
  const reference = /[?&]((?:branch|tag)=[^&#]*)/.exec(url)?.[1];
  return `git ${publicUrl(url)}${reference ? ` (${reference.replaceAll('%2F', '/')})` : ''}`;
}

/** A replaced source keeps its id. Only the folder that the crate was read from shows the replacement. */
export function describeReplacement(source: string, crateFolder: string, workspaceRoot: string): string | undefined {
  // A library that a manifest only names has no folder.
  if (crateFolder === '') return undefined;
  if (sourceKindOf(source) === 'git' && crateFolder.includes('/git/checkouts/')) return undefined;
  const directory = folderOf(crateFolder);
  const cacheHost = /\/registry\/src\/([^/]*)-[0-9a-f]{16}$/.exec(directory)?.[1];
  if (cacheHost !== undefined) {
    const isSame =
      hostOf(source)?.split(':')[0] === cacheHost ||
      (DEFAULT_REGISTRY.test(source) && DEFAULT_REGISTRY.test(cacheHost));
    return isSame ? undefined : cacheHost ? `registry ${cacheHost}` : 'a local registry';
  }
  const relative = relativeFolder(workspaceRoot, directory);
  if (!isOutside(relative)) return `directory ${relative || '.'}`;
  // Any other absolute path differs between machines.
  return `directory ${directory.startsWith('/usr/') ? directory : `…/${baseNameOf(directory)}`}`;
}
