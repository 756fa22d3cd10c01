import type { FileSystem } from './file-system';
import type { Package } from './package';
import { imagePath } from './paths';

export const APK_RECORDS = /\/(?:lib\/apk\/db\/installed|etc\/apk\/world)$/;

/** Without versions, repository tags and conflicts. */
function namesIn(text = ''): string[] {
  return text.split(/\s+/).flatMap((word) => (word === '' || word.startsWith('!') ? [] : word.split(/[=<>~@]/, 1)));
}

function parseRecord(record: string): { fields: Map<string, string>; paths: string[] } {
  const fields = new Map<string, string>();
  const paths: string[] = [];
  for (const line of record.split('\n')) {
    if (line.startsWith('R:')) paths.push(imagePath(fields.get('F') ?? '', line.slice(2)));
    else if (line[1] === ':') fields.set(line[0]!, line.slice(2));
  }
  return { fields, paths };
}

export function readApk(files: FileSystem): Package[] {
  const text = files.textOf('/lib/apk/db/installed') ?? files.textOf('/usr/lib/apk/db/installed') ?? '';
  const records = text
    .split('\n\n')
    .map(parseRecord)
    .filter(({ fields }) => fields.get('P'));
  const providers = new Map<string, string>();
  for (const key of ['p', 'P'])
    for (const { fields } of records)
      for (const name of namesIn(fields.get(key))) providers.set(name, `pkg:${fields.get('P')}`);
  const labelsIn = (names: string | undefined): string[] => namesIn(names).flatMap((name) => providers.get(name) ?? []);
  const world = files.textOf('/etc/apk/world');
  const requested = world === undefined ? undefined : new Set(labelsIn(world));
  return records.map(({ fields, paths }) => ({
    label: `pkg:${fields.get('P')}`,
    name: fields.get('P')!,
    ecosystem: 'apk',
    version: fields.get('V'),
    licence: fields.get('L'),
    source: fields.get('o'),
    needs: labelsIn(fields.get('D')),
    paths,
    isRequested: requested?.has(`pkg:${fields.get('P')}`),
  }));
}
