/**
 * `tmp/pkgdata`, in the syntax up to 3.3 and after. Only `runtime/` is read: `runtime-reverse/` and
 * `runtime-rprovides/` are links into it, which a zip or a folder upload turns into copies.
 */
import { z } from 'zod';
import { baseNameOf } from '@/lib/model/paths';
import { Fault } from '../fault';
import type { Format } from '../format';
import { expectShape } from '../reading/shape';
import { readWholeText } from '../reading/whole-text';
import { PackageGraph, type BuiltPackage } from './package-graph';
import { dependencyNames, readFields, unescapeValue } from './pkgdata-fields';

const MARKER = '.packaged';
const KEPT_FIELDS = ['SUMMARY', 'DESCRIPTION', 'LICENSE', 'SECTION', 'RPROVIDES', 'RSUGGESTS', 'CONFFILES'];
const filesInfo = z.record(z.string(), z.number().int().nonnegative());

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
      : /^PN: \S+$/m.test(head) && /^PV: /m.test(head);
  },

  async parse(input, output) {
    const graph = output.collector(PackageGraph);
    if (input.name.endsWith(MARKER)) graph.markAsPackaged(input.name.slice(0, -MARKER.length));
    else graph.add(input.name, readPackage(baseNameOf(input.name), await readWholeText(input)));
  },
};

function readPackage(name: string, text: string): BuiltPackage {
  const fields = readFields(text, name);
  const field = (key: string): string | undefined => {
    const value = fields.get(key)?.value;
    return value ? unescapeValue(value) : undefined;
  };
  const recipe = field('PN');
  if (!recipe) throw Fault.malformed('it has no PN line');
  const epoch = field('PE') && field('PE') !== '0' ? `${field('PE')}:` : '';
  const sizeBytes = field('PKGSIZE');
  return {
    name,
    recipe,
    publishedName: field('PKG'),
    version: field('PV') && epoch + [field('PV'), field('PR') ?? []].flat().join('-'),
    depends: dependencyNames(field('RDEPENDS')),
    recommends: dependencyNames(field('RRECOMMENDS')),
    provides: dependencyNames(field('RPROVIDES')),
    files: readFiles(field('FILES_INFO'), fields.get('FILES_INFO')?.line),
    attributes: {
      ...Object.fromEntries(KEPT_FIELDS.map((key) => [key, field(key)])),
      PKGSIZE: sizeBytes && Number(sizeBytes),
    },
  };
}

function readFiles(json: string | undefined, line: number | undefined): BuiltPackage['files'] {
  if (json && !json.endsWith('}')) throw Fault.truncated('inside FILES_INFO', line);
  let value: unknown;
  try {
    value = JSON.parse(json ?? '{}');
  } catch {
    throw Fault.malformed('FILES_INFO is not valid JSON', line);
  }
  return Object.entries(expectShape(filesInfo, value, line));
}
