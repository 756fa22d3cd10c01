/** Go prints absolute folders. These functions find where the repository's root is among them. */
import { baseNameOf, folderOf, isWithin, normalisePath } from '@/lib/text/paths';
import { isOutside, relativeFolder, resolveFolder } from '../reading/repository-folder';
import type { ListedPackage } from './listed-package';

export interface PackageList {
  /** Where the export is in the upload. */
  folder: string;
  packages: ListedPackage[];
}

/** From the repository root; undefined for a folder outside it. */
export type FolderAt = (absolute: string | undefined) => string | undefined;

/** One folder, as Go printed it and as the repository has it. */
interface Anchor {
  absolute: string;
  folder: string;
}

interface MainModule {
  path: string;
  absolute: string;
}

/** On these hosts, what follows the owner and the repository in a module's path is its folder. */
const HOSTED_FOLDER = /^(?:github\.com|bitbucket\.org|codeberg\.org)\/[^/]+\/[^/]+\/(.+)/;

export function placeLists(lists: PackageList[], checkout: string | undefined): FolderAt[] {
  const mains = lists.map(mainModulesOf);
  const sure = lists.map(({ folder }, at) => findAnchor(mains[at]!, folder, checkout));
  return mains.map((own, at) => {
    const isAbove = (anchor: Anchor | undefined): boolean =>
      anchor !== undefined && own.length > 0 && own.every(({ absolute }) => folderFrom(anchor, absolute) !== undefined);
    const anchor = sure[at] ?? sure.find(isAbove) ?? commonAnchor(mains.filter((_, other) => !sure[other]).flat());
    return (absolute) => (anchor && absolute ? folderFrom(anchor, absolute) : undefined);
  });
}

/** A major version ends a module's path, and need not be a folder. */
export function isNamedAfter(modulePath: string, folder: string): boolean {
  return folder !== '' && [modulePath, withoutMajor(modulePath)].map(baseNameOf).includes(baseNameOf(folder));
}

function withoutMajor(modulePath: string): string {
  return modulePath.replace(/\/v\d+$/, '');
}

function mainModulesOf({ packages }: PackageList): MainModule[] {
  const folders = new Map(
    packages.flatMap(({ Module }) => (Module?.Main && Module.Dir ? [[Module.Path, Module.Dir]] : [])),
  );
  return [...folders].map(([path, folder]) => ({ path, absolute: normalisePath(folder) }));
}

function findAnchor(mains: MainModule[], uploaded: string, checkout: string | undefined): Anchor | undefined {
  if (checkout !== undefined && mains.every(({ absolute }) => isWithin(absolute, checkout)))
    return { absolute: checkout, folder: '' };
  // An export may be saved anywhere, so its path is used only if the module's folder or name confirms it.
  const here =
    mains.find(({ absolute }) => absolute.endsWith(`/${uploaded}`)) ??
    mains.find(({ path }) => isNamedAfter(path, uploaded));
  if (here) return { absolute: here.absolute, folder: uploaded };
  for (const { path, absolute } of mains) {
    const folder = [path, withoutMajor(path)]
      .map((spelling) => HOSTED_FOLDER.exec(spelling)?.[1])
      .find((found) => found !== undefined && absolute.endsWith(`/${found}`));
    if (folder !== undefined) return { absolute, folder };
  }
  return undefined;
}

/** A go.work workspace has several main modules, and no export says where the file itself is. */
function commonAnchor(mains: MainModule[]): Anchor | undefined {
  let common = mains[0]?.absolute;
  for (const { absolute } of mains) while (!isWithin(absolute, common!)) common = folderOf(common!);
  return common === undefined ? undefined : { absolute: common, folder: '' };
}

function folderFrom(anchor: Anchor, absolute: string): string | undefined {
  const folder = resolveFolder(anchor.folder, relativeFolder(anchor.absolute, absolute));
  return isOutside(folder) ? undefined : folder;
}
