import { baseNameOf, folderOf, joinPath } from '@/lib/text/paths';
import { impactRulesStep, readAll, type Checkout, type Project, type ScanPlan, type Step } from '../scan-plan';
import { readYoctoRules } from './required-files';

const NOT_BUILT = {
  reason: 'Yocto is read from build output, and no build folder with such output was found.',
  remedy: 'Build an image and run "bitbake -g IMAGE", then scan the folder that holds build/.',
};

/** A finished build has left all that is needed, so BitBake itself is not run. */
export const scanYocto: ScanPlan = (checkout): Project[] => {
  const [configuration] = ['conf/local.conf', 'build*/conf/local.conf'].flatMap((pattern) => checkout.glob(pattern));
  const file = configuration ?? checkout.named('layer.conf').find((path) => baseNameOf(folderOf(path)) === 'conf');
  if (file === undefined) return [];
  const steps = configuration === undefined ? [] : readBuildFolder(checkout, folderOf(folderOf(configuration)));
  if (steps.length === 0) return [{ ecosystem: 'Yocto', file, attempts: [], gap: NOT_BUILT }];
  const rules = impactRulesStep('yocto', checkout, readYoctoRules);
  return [{ ecosystem: 'Yocto', file, attempts: [{ steps: [...steps, rules] }] }];
};

function readBuildFolder(checkout: Checkout, folder: string): Step[] {
  const find = (pattern: string): string[] => checkout.glob(joinPath(folder, pattern));
  // Deployed files accumulate with time stamps, and a link without one leads to the newest.
  const current = (pattern: string): string[] => {
    const all = find(pattern);
    const links = all.filter((path) => checkout.isLink(path));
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
    ...current('tmp*/log/cve/cve-summary*.json'),
    ...current('tmp*/deploy/images/*/*.sbom-cve-check.yocto.json'),
    ...licenceFolders.slice(-1),
    ...find('tmp*/buildstats/[0-9]*').slice(-1),
    ...current('tmp*/log/cooker/*/*.log').slice(-1),
  ];
  const listings = current('tmp*/deploy/images/*/*.rootfs*.tar.*').filter(
    (path) => /\.tar\.(?:gz|bz2|xz|zst)$/.test(path) && !path.includes('.spdx.'),
  );
  return [
    ...readAll(files),
    ...listings.map((path) => ({
      run: ['tar', 'tvf', path],
      saveAs: `${baseNameOf(path).replace(/\.tar\.\w+$/, '')}.txt`,
      isOptional: true,
    })),
  ];
}
