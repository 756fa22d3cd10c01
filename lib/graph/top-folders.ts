import { getOrCreate, increment } from '@/lib/collections/collections';

/** A folder with more of the code than this is not informative, so its larger subfolders count as top folders too. */
const DOMINANT_SHARE = 0.5;
const MIN_SUBFOLDER_SHARE = 0.1;
/** Otherwise a small project would get a colour for each target. */
const MIN_SUBFOLDER_SIZE = 5;

/** Given the folder of each target, returns a function that names the top folder which a folder lies in. */
export function nameTopFolders(folders: readonly string[]): (folder: string) => string {
  const direct = new Map<string, number>();
  for (const folder of folders) increment(direct, folder);
  const sizes = new Map<string, number>();
  for (const [folder, count] of direct) for (const prefix of prefixesOf(folder)) increment(sizes, prefix, count);
  const shareOf = (prefix: string): number => (sizes.get(prefix) ?? 0) / folders.length;

  const names = new Map<string, string>();
  return (folder) =>
    getOrCreate(names, folder, () => {
      const prefixes = prefixesOf(folder);
      const first = prefixes.find((prefix) => shareOf(prefix) <= DOMINANT_SHARE);
      const least = Math.max(MIN_SUBFOLDER_SHARE, MIN_SUBFOLDER_SIZE / folders.length);
      const top = first !== undefined && shareOf(first) >= least ? first : prefixes[0];
      return top === undefined ? '(root)' : `${top}/`;
    });
}

function prefixesOf(folder: string): string[] {
  const segments = folder.split('/').filter(Boolean);
  return segments.map((_, at) => segments.slice(0, at + 1).join('/'));
}
