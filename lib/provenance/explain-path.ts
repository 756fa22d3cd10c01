/** From a path on the device to the package behind it. */
import { findFile } from '@/lib/graph/file-index';
import { baseNameOf, folderOf, normalisePath } from '@/lib/text/paths';
import type { Image } from './image';

export interface Explanation {
  how: 'produced' | 'link' | 'unattributed' | 'absent' | 'unknown';
  /** The path itself with its folders' links resolved, then each path that a link led on to. */
  hops: string[];
}

/** Linux has the same limit. */
const MAX_LINKS = 40;
/** The folders that lead into `/usr` on a merged system. */
const MERGED_FOLDER = /^(\/usr)?(\/(?:s?bin|lib(?:32|64|x32)?)\/.*)/s;

export function explainPath(image: Image, given: string): Explanation {
  const hops = [locate(image, normalisePath(`/${given}`))];
  if (image.record.hasListing && !image.entries.has(hops[0]!)) return { how: 'absent', hops };
  const isShipped = (path: string): boolean => image.shippersOf(path).length > 0;
  // A shipped file is the answer even if it is a link itself.
  if (isShipped(hops[0]!)) return { how: 'produced', hops };
  while (hops.length <= MAX_LINKS) {
    const linksTo = image.entries.get(hops.at(-1)!)?.linksTo;
    if (linksTo === undefined) break;
    hops.push(locate(image, targetOfLink(hops.at(-1)!, linksTo)));
  }
  // The target of a link into /run or /proc belongs to no package, even if a package ships a link on the way.
  const endsInImage = !image.record.hasListing || image.entries.has(hops.at(-1)!);
  const shipped = hops.findIndex(isShipped);
  if (shipped > 0 && endsInImage) return { how: 'link', hops: hops.slice(0, shipped + 1) };
  const entry = image.entries.get(hops[0]!);
  if (!entry) return { how: 'absent', hops };
  return { how: image.knowsFiles || entry.type === 'folder' ? 'unattributed' : 'unknown', hops };
}

function targetOfLink(link: string, linksTo: string): string {
  return (
    normalisePath(linksTo.startsWith('/') ? linksTo : `${folderOf(link)}/${linksTo}`).replace(
      /^(?:\/\.\.)+(?=\/|$)/,
      '',
    ) || '/'
  );
}

function locate(image: Image, path: string): string {
  if (image.record.hasListing) return resolveFolders(image, path);
  // With no listing to show linked folders, the merged and the unmerged spelling are both tried.
  const [, usr, rest] = MERGED_FOLDER.exec(path) ?? [];
  const spellings = rest === undefined ? [path] : [path, usr ? rest : `/usr${rest}`];
  const isInImage = (spelling: string): boolean => image.entries.has(spelling) || image.shippersOf(spelling).length > 0;
  return spellings.find(isInImage) ?? spellings.find((spelling) => findFile(image.files, spelling) >= 0) ?? path;
}

function resolveFolders({ entries }: Image, path: string): string {
  const pending = folderOf(path).split('/').filter(Boolean).reverse();
  let folder = '';
  for (let name = pending.pop(), links = 0; name !== undefined; name = pending.pop()) {
    folder += `/${name}`;
    const linksTo = entries.get(folder)?.linksTo;
    if (linksTo === undefined) continue;
    if (++links > MAX_LINKS) return path;
    pending.push(...targetOfLink(folder, linksTo).split('/').filter(Boolean).reverse());
    folder = '';
  }
  return `${folder}/${baseNameOf(path)}`;
}
