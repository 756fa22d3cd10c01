import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { baseNameOf, folderOf, joinPath } from '@/lib/model/paths';
import type { Checkout } from './checkout-files';
import type { Step } from './step';

/** A finished build has left all that is needed, so BitBake itself is not run. */
export function yocto(checkout: Checkout): Step[] {
  const [configuration] = ['conf/local.conf', 'build*/conf/local.conf'].flatMap((pattern) => checkout.glob(pattern));
  if (configuration === undefined) return [];
  const find = (pattern: string): string[] => checkout.glob(joinPath(folderOf(folderOf(configuration)), pattern));
  // Deployed files pile up with time stamps, and a link without one leads to the newest.
  const current = (pattern: string): string[] => {
    const all = find(pattern);
    const links = all.filter((path) => lstatSync(join(checkout.root, path)).isSymbolicLink());
    return links.length > 0 ? links : all.slice(-1);
  };
  const licenceFolders = [
    ...find('tmp*/deploy/licenses/*/license.manifest'),
    ...find('tmp*/deploy/licenses/*/*/license.manifest'),
  ];
  const files = [
    ...['task-depends.dot', 'pn-buildlist', 'tmp*/pkgdata/*/runtime', 'buildhistory'].flatMap(find),
    ...current('tmp*/deploy/images/*/*.manifest'),
    ...current('tmp*/deploy/images/*/*.testdata.json'),
    ...licenceFolders.slice(-1),
    ...find('tmp*/buildstats/[0-9]*').slice(-1),
    ...current('tmp*/log/cooker/*/*.log').slice(-1),
  ];
  const listings = current('tmp*/deploy/images/*/*.rootfs*.tar.*').filter(
    (path) => /\.tar\.(?:gz|bz2|xz|zst)$/.test(path) && !path.includes('.spdx.'),
  );
  return [
    ...files.map((path) => ({ read: path })),
    ...listings.map((path) => ({
      run: ['tar', 'tvf', path],
      saveAs: `${baseNameOf(path).replace(/\.tar\.\w+$/, '')}.txt`,
    })),
  ];
}
