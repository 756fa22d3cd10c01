import { groupBy } from '@/lib/collections/collections';
import { looseName } from '@/lib/libraries/ecosystems';
import { folderOf } from '@/lib/text/paths';
import type { FileSystem } from './file-system';
import { linesOf, parseStanzas, type Package } from './package';
import { imagePath } from './paths';

export const PYTHON_RECORDS = /\.dist-info\/(?:METADATA|RECORD)$/;

/** The first field of a line of CSV. */
function pathOfLine(line: string): string {
  return line.startsWith('"') ? line.slice(1, line.lastIndexOf('",')).replaceAll('""', '"') : line.split(',', 1)[0]!;
}

export function readPython(files: FileSystem): Package[] {
  const found = [...files.entries.values()].flatMap(({ path, text }) => {
    const fields =
      text !== undefined && path.endsWith('/METADATA') ? parseStanzas(text.split(/\r?\n\r?\n/, 1)[0]!)[0]! : undefined;
    const name = fields?.get('name')?.[0];
    const folder = folderOf(path);
    return fields && name
      ? {
          name,
          key: looseName(name),
          version: fields.get('version')?.[0],
          fields,
          folder,
          site: folderOf(folder),
          isMarked: files.entries.has(`${folder}/REQUESTED`),
        }
      : [];
  });
  const byKey = groupBy(found, ({ key }) => key);
  // Two environments may hold different versions.
  const labelOf = ({ key, version }: (typeof found)[number]): string =>
    `pypi:${key}${byKey.get(key)!.some((other) => other.version !== version) ? `@${version}` : ''}`;
  // Older installers mark nothing, and some mark everything.
  const telling = new Set(
    [...groupBy(found, ({ site }) => site)].flatMap(([site, all]) =>
      new Set(all.map(({ isMarked }) => isMarked)).size > 1 ? site : [],
    ),
  );
  return found.map((one) => {
    const { name, version, fields, folder, site, isMarked } = one;
    const needed = (fields.get('requires-dist') ?? []).flatMap(
      (requirement) =>
        byKey.get(looseName(/^[\w.-]*/.exec(requirement)![0]))?.find((other) => other.site === site) ?? [],
    );
    return {
      label: labelOf(one),
      name,
      ecosystem: 'pypi',
      version,
      licence: (fields.get('license-expression') ?? fields.get('license'))?.find(
        (text) => text.length < 100 && text !== 'UNKNOWN',
      ),
      needs: needed.map(labelOf),
      paths: linesOf(files.textOf(`${folder}/RECORD`))?.map((line) => imagePath(site, pathOfLine(line))),
      isRequested: telling.has(site) ? isMarked : undefined,
    };
  });
}
