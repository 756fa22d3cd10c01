/** The lists that an image build leaves in `tmp/deploy/images/MACHINE` and `tmp/deploy/licenses/IMAGE_NAME`. */
import { baseNameOf, folderOf } from '@/lib/text/paths';
import type { Format, Input } from '../format';
import { ParseError } from '../parse-error';
import { readWholeText } from '../reading/whole-text';
import { Inventory } from './inventory';
import { recipeVersion, words } from './recipes';
import { readRows } from './rows';

const MANIFEST_ROW = /^([a-z\d][\w.+@-]*) ([a-zA-Z][\w.+-]*) (\S+) *$/;
const SDK_MANIFEST = /\.(?:host|target)\.manifest$/;
/** In a file with another name, this many matching lines are enough to detect the format. */
const CONVINCING_ROWS = 5;

export const yoctoImageManifest: Format = {
  id: 'yocto-image-manifest',
  title: 'Installed packages (image manifest)',
  command: 'cp tmp/deploy/images/MACHINE/IMAGE-MACHINE*.manifest .',
  gives: ['graph'],
  versionsTried: '2.4, 5.0',
  looseness: 2,
  detect({ name, head }) {
    if (!MANIFEST_ROW.test(head.slice(0, head.indexOf('\n'))) || SDK_MANIFEST.test(name)) return false;
    const rows = head
      .split('\n')
      .slice(0, -1)
      .filter(Boolean)
      .map((line) => MANIFEST_ROW.exec(line));
    if (name.endsWith('.manifest')) return rows.filter((row) => row && /\d/.test(row[3]!)).length * 2 > rows.length;
    const isVersioned = (row: RegExpExecArray | null): unknown => row && /-r\d/.test(row[3]!);
    const isTypical = rows.every(isVersioned) || rows.some((row) => row?.[1] === 'base-files');
    return rows.length >= CONVINCING_ROWS && rows.every(Boolean) && isTypical;
  },

  async parse(input, output) {
    const rows = await readRows(input, MANIFEST_ROW, 'NAME ARCHITECTURE VERSION');
    const packages = rows.map(([, publishedName, architecture, version]) => ({
      publishedName,
      architecture,
      version: recipeVersion(version!),
    }));
    const deployName = baseNameOf(input.name).replace(/\.(?:manifest|txt)$/, '');
    output.collector(Inventory).images.push({ file: input.name, deployName, list: { kind: 'manifest', packages } });
  },
};

export const yoctoLicenceManifest: Format = {
  id: 'yocto-licence-manifest',
  title: 'Licences (license.manifest, image_license.manifest)',
  command: 'cp tmp/deploy/licenses/*/IMAGE_NAME/*license.manifest .',
  gives: ['graph'],
  versionsTried: '2.4, 5.0',
  detect: ({ head }) => /^\s*(?:PACKAGE NAME: \S+\nPACKAGE VERSION:|RECIPE NAME: \S+\nVERSION:)/.test(head),

  async parse(input, output) {
    const inventory = output.collector(Inventory);
    const blocks = readBlocks(await readWholeText(input));
    const packages = blocks.flatMap((block) => {
      const name = block.get('PACKAGE NAME');
      const recipe = block.get('RECIPE NAME')!;
      const attributes = { LICENSE: block.get('LICENSE') || undefined };
      if (name) return { name, recipe, version: block.get('PACKAGE VERSION') || undefined, attributes };
      // A timestamped name would differ in every snapshot, and has a link without the timestamp beside it.
      const deployed = words(block.get('FILES')).filter((file) => !/\d{14}/.test(file));
      inventory.recipes.push({ name: recipe, version: block.get('VERSION') || undefined, deployed, attributes });
      return [];
    });
    if (packages.length > 0) inventory.images.push({ ...placeOf(input), list: { kind: 'licences', packages } });
  },
};

export const yoctoPackageManifest: Format = {
  id: 'yocto-package-manifest',
  title: 'Installed package names (package.manifest)',
  command: 'cp tmp/deploy/licenses/*/IMAGE_NAME/package.manifest .',
  gives: ['graph'],
  versionsTried: '2.4',
  // Bare names could be a list of anything, so here the file's name decides.
  detect: ({ name, head }) => baseNameOf(name) === 'package.manifest' && /^[\w.+@\n-]+$/.test(head),

  async parse(input, output) {
    const packages = words(await readWholeText(input)).map((publishedName) => ({ publishedName }));
    output.collector(Inventory).images.push({ ...placeOf(input), list: { kind: 'names', packages } });
  },
};

/** These files have the same name in every image, and are in a folder named after it. */
function placeOf({ name }: Input): { file: string; deployName: string } {
  return { file: name, deployName: baseNameOf(folderOf(name)) };
}

function readBlocks(text: string): Map<string, string>[] {
  const blocks: { fields: Map<string, string>; line: number }[] = [];
  let isOpen = false;
  text.split('\n').forEach((content, at) => {
    if (content.trim() && !isOpen) blocks.push({ fields: new Map(), line: at + 1 });
    isOpen = content.trim() !== '';
    const colon = content.indexOf(':');
    if (colon > 0) blocks.at(-1)!.fields.set(content.slice(0, colon), content.slice(colon + 1).trim());
  });
  const broken = blocks.find(({ fields }) => !fields.get('RECIPE NAME') || !fields.has('LICENSE'));
  if (!broken) return blocks.map(({ fields }) => fields);
  if (broken === blocks.at(-1)) throw ParseError.truncated('inside the last entry', broken.line);
  throw ParseError.malformed('this entry lacks RECIPE NAME or LICENSE', broken.line);
}
