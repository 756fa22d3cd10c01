/**
 * Tools that change folder print paths relative to wherever they are. These functions make them relative to one top
 * folder.
 */
import { isWithin, joinPath, normalisePath } from '@/lib/text/paths';

export function isAbsolute(path: string): boolean {
  return /^(?:[A-Za-z]:)?[\\/]/.test(path);
}

export function resolvePath(folder: string, path: string): string {
  return normalisePath(isAbsolute(path) ? path : joinPath(folder, path));
}

export function commonAncestor(a: string, b: string): string {
  const others = b.split('/');
  const segments = a.split('/');
  const firstDifference = segments.findIndex((segment, at) => segment !== others[at]);
  return firstDifference < 0 ? a : segments.slice(0, firstDifference).join('/');
}

/** `path` as printed in `folder`, seen from `top`. An absolute path outside the top stays as it is. */
export function pathFromTop(top: string, folder: string, path: string): string {
  if (isAbsolute(path)) {
    const whole = normalisePath(path);
    return top !== '' && isWithin(whole, top) ? whole.slice(top.length + 1) || '.' : whole;
  }
  if (folder === '' || folder === top) return normalisePath(path) || '.';
  const shared = commonAncestor(top, folder);
  const up = '../'.repeat(top.slice(shared.length).split('/').filter(Boolean).length);
  return normalisePath(`./${up}${folder.slice(shared.length)}/${path}`) || '.';
}
