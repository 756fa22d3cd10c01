/**
 * The `buildhistory` folder, from `INHERIT += "buildhistory"`. BitBake names its files, so their paths identify them.
 */
import { baseNameOf, folderOf } from '@/lib/text/paths';
import type { Format, Input, Probe } from '../format';
import { readWholeText } from '../reading/whole-text';
import { IMAGE_FILES } from './buildhistory-images';
import { readAssignments, readLatest } from './buildhistory-packages';
import { Inventory } from './inventory';
import { readListing } from './listing';

type Reader = (input: Input, inventory: Inventory) => Promise<void> | void;

const IMAGE_FOLDER = /(?:^|\/)images\/([^/]+)\/[^/]+\/([^/]+)$/;
const PACKAGES_FOLDER = /(?:^|\/)packages\/[^/]+\/[^/]+(?:\/[^/]+)?$/;
/** Parts of the tree that add nothing, but that another format would detect as its own. */
const PASSED_OVER = [
  /(?:^|\/)depends-no[\w-]+\.dot$/,
  /(?:^|\/)images\/[^/]+\/[^/]+\/[^/]+\/image-files\//,
  /(?:^|\/)sdk\/[^/]+\/[^/]+\/(?:(?:host|target)\/)?(?:depends\.dot|(?:files-in|installed|sdk)-[\w-]+\.txt)$/,
  /(?:^|\/)packages\/(?=[^/]+-[^/])[^/]+\/[^/]+\/(?:[^/]+\/)?(?:sysroot|latest_srcrev|latest\.pkg_\w+)$/,
];

export const yoctoBuildhistory: Format = {
  id: 'yocto-buildhistory',
  title: 'Images, packages and files (buildhistory)',
  command: 'tar czf buildhistory.tar.gz --exclude=.git buildhistory',
  gives: ['graph', 'files'],
  versionsTried: '2.4, 5.0',
  isTree: true,
  detect: (probe) => readerOf(probe) !== undefined,

  async parse(input, output) {
    await readerOf(input)?.(input, output.collector(Inventory));
  },
};

function readerOf({ name, head }: Probe): Reader | undefined {
  if (PASSED_OVER.some((pattern) => pattern.test(name))) return () => {};
  const file = baseNameOf(name);
  const folder = folderOf(name);
  if (file === 'metadata-revs' && /^\S+ *= /.test(head)) return readRevisions;
  if (PACKAGES_FOLDER.test(folder)) {
    if (file === 'latest' && /^P[EV] = /.test(head)) return readLatest;
    if (file === 'files-in-package.txt') return readPackageListing;
  }
  const imageFile = IMAGE_FILES.find((one) => (one.name === file || one.isUnmistakable) && one.start.test(head));
  if (!imageFile) return undefined;
  const [, machine, recipe] = IMAGE_FOLDER.exec(folder) ?? [];
  return async (input, inventory) => {
    inventory.images.push({ file: name, machine, recipe, ...(await imageFile.read(input, inventory)) });
  };
}

async function readRevisions(input: Input, inventory: Inventory): Promise<void> {
  for (const [layer, revision] of readAssignments(await readWholeText(input))) {
    inventory.layerRevisions.set(layer, revision);
  }
}

async function readPackageListing(input: Input, inventory: Inventory): Promise<void> {
  const entries = (await readListing(input)).filter(({ type }) => type !== 'folder');
  // The size of a link is the length of its target path, which is also what pkgdata gives.
  const files = entries.map(({ path, linksTo, sizeBytes }) => ({
    path,
    linksTo,
    sizeBytes: linksTo === undefined ? sizeBytes : Buffer.byteLength(linksTo),
  }));
  inventory.packageListings.set(folderOf(input.name), files);
}
