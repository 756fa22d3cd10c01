import { compareText, sortedUnique } from '@/lib/collections/collections';
import type { ImageEntry, ImageRecord } from '@/lib/model/image-records';
import type { Catalogue } from './catalogue';
import type { Alternative, PackageFacts } from './facts';
import type { Image } from './group-images';
import { dependencyNames } from './pkgdata-fields';

export function imageRecordOf(image: Image, catalogue: Catalogue): ImageRecord {
  const { name, listing, sizeBytes, variables } = image;
  const installed = catalogue.installed.get(image);
  const labelsOf = (packages: PackageFacts[]): string[] =>
    sortedUnique(packages.map((one) => catalogue.labels.get(one)!));
  const resolve = (names: string[]): PackageFacts[] => names.flatMap((one) => catalogue.resolve(one, installed));

  // IMAGE_INSTALL leaves out what IMAGE_FEATURES adds.
  const requestedBy = ['PACKAGE_INSTALL', 'IMAGE_INSTALL'].find((key) => key in variables);
  const requested = requestedBy ? resolve(dependencyNames(variables[requestedBy])) : undefined;
  const refused = dependencyNames(`${variables.BAD_RECOMMENDATIONS ?? ''} ${variables.PACKAGE_EXCLUDE ?? ''}`);
  const recommended = [...(installed ?? [])].flatMap(({ recommends = [] }) => recommends);
  const excluded = resolve(variables.NO_RECOMMENDATIONS === '1' ? [...refused, ...recommended] : refused);
  const lacking = (isLacking: (facts: PackageFacts) => boolean): string[] | undefined => {
    const labels = labelsOf([...(installed ?? [])].filter(isLacking));
    return labels.length > 0 ? labels : undefined;
  };
  return {
    name,
    system: 'yocto',
    installed: installed && labelsOf([...installed]),
    requested: requested && labelsOf(requested.filter((one) => installed?.has(one) ?? true)),
    requestedBy,
    excluded: labelsOf(excluded.filter((one) => !installed?.has(one))),
    entries: (listing ?? winningLinks(installed ?? catalogue.labels.keys())).toSorted((a, b) =>
      compareText(a.path, b.path),
    ),
    hasListing: listing !== undefined,
    sizeBytes,
    variables,
    withoutFiles: lacking(({ source }) => source === 'list' || source === 'dot'),
    withoutDependencies: lacking(({ source }) => !image.needs && (source === 'list' || source === 'spdx')),
  };
}

/** update-alternatives takes the highest priority, and on a tie the target that sorts last. */
function winningLinks(packages: Iterable<PackageFacts>): ImageEntry[] {
  const offers: Alternative[] = [...packages].flatMap(({ alternatives = [] }) => alternatives);
  offers.sort((a, b) => a.priority - b.priority || compareText(a.linksTo, b.linksTo));
  const winners = new Map(offers.map(({ path, linksTo }) => [path, linksTo]));
  return [...winners].map(([path, linksTo]) => ({ path, type: 'link', linksTo }));
}
