/** The files of buildhistory's `images/MACHINE/LIBC/IMAGE`. A build that failed half-way leaves only some. */
import { getOrCreate } from '@/lib/collections/collections';
import type { Input } from '../format';
import { readDot } from '../reading/dot';
import { readWholeText } from '../reading/whole-text';
import { readAssignments } from './buildhistory-packages';
import { byteCount, keptVariables, type ImageFacts, type ListedPackage, type Need } from './facts';
import type { Inventory } from './inventory';
import { layerVariables } from './layers';
import { readListing } from './listing';
import { readRows } from './rows';

interface ImageFile {
  name: string;
  start: RegExp;
  /** The start of the file identifies it, whatever its name. */
  isUnmistakable?: boolean;
  read(input: Input, inventory: Inventory): Promise<Partial<ImageFacts>>;
}

const KIB = 1024;
/** `NAME_VERSION_ARCH.ipk` or `.deb`, or `NAME-VERSION-RELEASE.ARCH.rpm`. */
const PACKAGE_FILE =
  /^(?:([^_\s]+)_([^_\s]+)_(\S+)\.(?:ipk|deb)|(\S+)-([^-\s]+)-[^-\s]+\.([^-.\s]+)\.rpm|\S+\.(?:ipk|deb|rpm))$/;

export const IMAGE_FILES: ImageFile[] = [
  {
    name: 'files-in-image.txt',
    start: /^[-dl][-rwxsStT]{9} /,
    read: async (input) => ({ listing: await readListing(input) }),
  },
  { name: 'image-info.txt', start: /^DISTRO = /m, read: readImageInfo },
  {
    name: 'build-id.txt',
    start: /^\S+: \S+ configured for .*\n+Build Configuration/,
    isUnmistakable: true,
    read: readBuildId,
  },
  {
    name: 'depends.dot',
    start: /^digraph depends \{\s*node \[shape=plaintext\]/,
    isUnmistakable: true,
    read: readNeeds,
  },
  listFile(
    'installed-package-info.txt',
    'info',
    /^(\S+) (\S+) (\S+) (\S+) (\d+)$/,
    'PUBLISHED NAME RECIPE VERSION SIZE',
    (row) => {
      const [, publishedName, name, recipe, version, size] = row;
      return { publishedName, name, recipe, version, attributes: { PKGSIZE: byteCount(size, KIB) } };
    },
  ),
  listFile('installed-packages.txt', 'manifest', PACKAGE_FILE, 'PACKAGE FILE', (row) => ({
    publishedName: row[1] ?? row[4] ?? row[0].split('_')[0],
    version: row[2] ?? row[5],
    architecture: (row[3] ?? row[6])?.replace(/^noarch$/, 'all'),
  })),
  listFile(
    'installed-package-sizes.txt',
    'sizes',
    /^(\d+)\s+KiB\s+(\S+)$/,
    'SIZE KiB NAME',
    ([, size, publishedName]) => ({
      publishedName,
      attributes: { PKGSIZE: byteCount(size, KIB) },
    }),
  ),
  listFile('installed-package-names.txt', 'names', /^\S+$/, 'NAME', ([publishedName]) => ({ publishedName })),
];

function listFile(
  name: string,
  kind: NonNullable<ImageFacts['list']>['kind'],
  row: RegExp,
  shape: string,
  toPackage: (row: RegExpExecArray) => ListedPackage,
): ImageFile {
  const read = async (input: Input): Promise<Partial<ImageFacts>> => ({
    list: { kind, packages: (await readRows(input, row, shape)).map(toPackage) },
  });
  return { name, start: new RegExp(row, 'm'), read };
}

async function readImageInfo(input: Input): Promise<Partial<ImageFacts>> {
  const fields = readAssignments(await readWholeText(input));
  return { variables: keptVariables(fields), sizeBytes: byteCount(fields.get('IMAGESIZE'), KIB) };
}

/** Settings are in capitals. Of layers that share a revision, only the last has it printed. */
async function readBuildId(input: Input): Promise<Partial<ImageFacts>> {
  const text = await readWholeText(input);
  const settings = new Map<string, string>();
  const layers = new Map<string, string>();
  let waiting: string[] = [];
  for (const [, key, value] of text.matchAll(/^([\w.+-]+) *(?:= "(.*)")?$/gm)) {
    if (value !== undefined && /^[A-Z\d_]+$/.test(key!)) settings.set(key!, value);
    else waiting.push(key!);
    if (value === undefined) continue;
    for (const layer of waiting) layers.set(layer, value);
    waiting = [];
  }
  const [, machine, recipe] = /^(\S+): (\S+)/.exec(text) ?? [];
  const variables = { ...keptVariables(settings), ...layerVariables(layers) };
  return /(?:^|\/)images\//.test(input.name) ? { variables } : { machine, recipe, variables };
}

async function readNeeds(input: Input, inventory: Inventory): Promise<Partial<ImageFacts>> {
  const needs = new Map<string, Need[]>();
  await readDot(input.lines(), {
    node() {},
    edge(from, name, attributes) {
      const style = attributes.get('style');
      // On other edges the label is a version.
      const via = style === 'dashed' ? attributes.get('label') : undefined;
      getOrCreate(needs, from, () => []).push({ name, type: style === 'dotted' ? 'recommends' : 'runtime', via });
    },
  });
  // For when this file comes alone. With rpm it also names sonames and paths, which are not packages.
  const needed = [...needs.values()].flat().map(({ name }) => name);
  for (const name of new Set([...needs.keys(), ...needed.filter((one) => !/[/(]|\.so(?:\.|$)/.test(one))])) {
    const namesOf = (wanted: Need['type']): string[] =>
      (needs.get(name) ?? []).flatMap((need) => (need.type === wanted ? need.name : []));
    inventory.packages.push({ source: 'dot', name, depends: namesOf('runtime'), recommends: namesOf('recommends') });
  }
  return { needs };
}
