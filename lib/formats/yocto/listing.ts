/** A root file system as `tar tvf` lists it (GNU, BusyBox or BSD), or as buildhistory's `find` does. */
import type { ImageEntry } from '@/lib/model/image-records';
import { baseNameOf } from '@/lib/text/paths';
import type { Format, Input } from '../format';
import { byteCount } from './facts';
import { Inventory } from './inventory';
import { readRows } from './rows';

const MODE = String.raw`([-dlhcbps])[-rwxsStT]{9}[*+.@]? +`;
const OWNERS = String.raw`(?:[^\s/]+/\S+|(?:\d+ +)?[^\s/]+ +\S+) +`;
/** A device has two numbers in place of a size. */
const SIZE = String.raw`(\d+|\d+, *\d+) +`;
const TIME = String.raw`(\d{4}-\d\d-\d\d \d\d:\d\d(?::\d\d)? +|\w{3} [ \d]\d +(?:\d{4}|\d\d:\d\d) )`;
const ROW = new RegExp(String.raw`^${MODE}${OWNERS}${SIZE}(?:${TIME}|(?=\.))(.+)$`, 's');
const ROOT_FOLDER = /^(?:\.?\/)?(?:bin|boot|dev|etc|lib|sbin|usr|var)(?:\/|$| ->)/;
/** Enough to get past `./` and any unusual folders at the top. */
const PROBED_LINES = 200;

export const yoctoRootListing: Format = {
  id: 'yocto-root-listing',
  title: 'Files in an image (tar listing)',
  command: 'tar tvf IMAGE.tar.gz > rootfs-listing.txt',
  gives: ['files'],
  versionsTried: 'GNU tar, BusyBox 1.35',
  looseness: 2,
  detect({ head }) {
    const lines = head.split('\n', PROBED_LINES).filter((line) => !line.startsWith('tar: '));
    return ROW.test(lines[0] ?? '') && lines.some((line) => ROOT_FOLDER.test(ROW.exec(line)?.[4] ?? ''));
  },

  async parse(input, output) {
    const deployName = baseNameOf(input.name).replace(/(?:\.(?:tar|txt|lst|list|listing)){1,4}$/, '');
    output.collector(Inventory).images.push({ file: input.name, deployName, listing: await readListing(input) });
  },
};

export async function readListing(input: Input): Promise<ImageEntry[]> {
  const entries = new Map<string, ImageEntry>();
  for (const [, mode, size, time, rest] of await readRows(input, ROW, 'MODE OWNER SIZE PATH')) {
    // Only tar prints times, and only tar escapes names.
    const text = time ? unescapeName(rest!) : rest!;
    // BusyBox prints a hard link as an empty file with an arrow.
    const isHardLink = time && (mode === 'h' || size === '0');
    const cut = mode === 'l' ? text.indexOf(' -> ') : isHardLink ? text.search(/ link to | -> /) : -1;
    const path = `/${cut < 0 ? text : text.slice(0, cut)}`.replace(/^\/\.?(?:\/|$)/, '/').replace(/\/$/, '');
    if (path === '') continue;
    if (mode === 'd') entries.set(path, { path, type: 'folder' });
    else if (mode === 'l')
      entries.set(path, { path, type: 'link', linksTo: cut < 0 ? undefined : text.slice(cut + 4) });
    else entries.set(path, { path, type: 'file', sizeBytes: byteCount(size) });
  }
  return [...entries.values()];
}

/** A backslash is doubled, and outside a UTF-8 locale each byte of an accented letter is written in octal. */
function unescapeName(name: string): string {
  return name.replace(/\\\\|(?:\\[0-3][0-7]{2})+/g, (escape) => {
    if (escape === '\\\\') return '\\';
    return Buffer.from(
      escape
        .split('\\')
        .slice(1)
        .map((octal) => parseInt(octal, 8)),
    ).toString();
  });
}
