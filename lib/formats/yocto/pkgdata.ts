/**
 * `tmp/pkgdata`, in the syntax up to 3.3 and after. Only `runtime/` is read: `runtime-reverse/` and
 * `runtime-rprovides/` are links into it, which a zip or a folder upload turns into copies.
 */
import { z } from 'zod';
import { baseNameOf, folderOf } from '@/lib/text/paths';
import type { Format } from '../format';
import { ParseError } from '../parse-error';
import { expectShape } from '../reading/shape';
import { readWholeText } from '../reading/whole-text';
import { byteCount, type PackageFacts, type PackageFile } from './facts';
import { Inventory } from './inventory';
import { dependencyNames, readAlternatives, readFields, unescapeValue } from './pkgdata-fields';
import { versionFromFields } from './recipes';

const MARKER = '.packaged';
const KEPT_FIELDS = ['SUMMARY', 'DESCRIPTION', 'LICENSE', 'SECTION', 'RPROVIDES', 'RSUGGESTS', 'CONFFILES'];
const filesInfo = z.record(z.string().min(1), z.number().int().nonnegative());

export const yoctoPkgdata: Format = {
  id: 'yocto-pkgdata',
  title: 'Packages and their files (pkgdata)',
  command: 'tar czf pkgdata.tar.gz -C tmp pkgdata',
  gives: ['graph', 'files'],
  versionsTried: '2.4, 5.0',
  isTree: true,
  detect({ name, head }) {
    if (/(?:^|\/)runtime-(?:reverse|rprovides)\//.test(name)) return false;
    return name.endsWith(MARKER)
      ? /(?:^|\/)runtime\/[^/]+$/.test(name)
      : /^PN: \S+$/m.test(head) && /^PV: /m.test(head) && /^PKG(?:[VR]|[:_]\S+): /m.test(head);
  },

  async parse(input, output) {
    const inventory = output.collector(Inventory);
    if (input.name.endsWith(MARKER)) inventory.packagedMarkers.add(input.name.slice(0, -MARKER.length));
    else inventory.packages.push(readPackage(input.name, await readWholeText(input)));
  },
};

function readPackage(dataFile: string, text: string): PackageFacts {
  const name = baseNameOf(dataFile);
  const fields = readFields(text, name);
  const field = (key: string): string | undefined => {
    const value = fields.get(key)?.value;
    return value ? unescapeValue(value) : undefined;
  };
  const recipe = field('PN');
  if (!recipe) throw ParseError.malformed('it has no PN line');
  return {
    source: 'pkgdata',
    dataFile,
    builtFor: baseNameOf(folderOf(folderOf(dataFile))),
    name,
    recipe,
    publishedName: field('PKG'),
    version: versionFromFields(field),
    depends: dependencyNames(field('RDEPENDS')),
    recommends: dependencyNames(field('RRECOMMENDS')),
    provides: dependencyNames(field('RPROVIDES')),
    files: readFiles(field('FILES_INFO'), fields.get('FILES_INFO')?.line),
    alternatives: readAlternatives(field('pkg_postinst')),
    attributes: {
      ...Object.fromEntries(KEPT_FIELDS.map((key) => [key, field(key)])),
      PKGSIZE: byteCount(field('PKGSIZE')),
    },
  };
}

function readFiles(json: string | undefined, line: number | undefined): PackageFile[] {
  if (json && !json.endsWith('}')) throw ParseError.truncated('inside FILES_INFO', line);
  let value: unknown;
  try {
    value = JSON.parse(json ?? '{}');
  } catch {
    throw ParseError.malformed('FILES_INFO is not valid JSON', line);
  }
  return Object.entries(expectShape(filesInfo, value, line)).map(([path, sizeBytes]) => ({ path, sizeBytes }));
}
