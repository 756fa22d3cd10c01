import { groupBy, inBatches } from '@/lib/collections/collections';
import type { FileSystem } from './file-system';
import { linesOf, parseStanzas, type Fields, type Package } from './package';
import { imagePath } from './paths';

export const DPKG_RECORDS =
  /\/lib\/(?:dpkg\/(?:status|diversions|status\.d\/[^/]+|info\/[^/]+\.list)|apt\/extended_states)$/;
const FOLDER = '/var/lib/dpkg';
/** Packages in these states also have their files installed. */
const INSTALLED = /^\S+ \S+ (?:installed|triggers-\w+)$/;

interface Installed {
  name: string;
  architecture: string;
  fields: Fields;
  paths: string[] | undefined;
}

const valueOf = (fields: Fields, name: string): string => fields.get(name)?.[0] ?? '';
/** Each relation with its alternatives, without versions and architectures. */
const relationsOf = (fields: Fields, ...names: string[]): string[][] =>
  names
    .flatMap((name) => valueOf(fields, name).split(','))
    .map((relation) => relation.split('|').map((one) => one.trim().split(/[\s(:]/, 1)[0]!));

export function readDpkg(files: FileSystem): Package[] {
  const all = [...readStatus(files), ...readDistroless(files)].filter(({ name }) => name !== '');
  const native = [...groupBy(all, ({ architecture }) => architecture)]
    .filter(([name]) => name !== 'all')
    .sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
  const byName = groupBy(all, ({ name }) => name);
  const labelOf = ({ name, architecture }: Installed): string =>
    `pkg:${name}${byName.get(name)!.length > 1 && architecture !== native ? `:${architecture}` : ''}`;
  const providers = groupBy(
    all.flatMap((one) =>
      relationsOf(one.fields, 'provides')
        .flat()
        .map((name) => ({ name, one })),
    ),
    ({ name }) => name,
  );
  const labelsOf = ({ fields, architecture }: Installed, ...names: string[]): string[] =>
    relationsOf(fields, ...names).flatMap((alternatives) => {
      const fitting = alternatives
        .filter(Boolean)
        .map((name) => byName.get(name) ?? providers.get(name)?.map(({ one }) => one))
        .find(Boolean);
      return fitting ? labelOf(fitting.find((other) => other.architecture === architecture) ?? fitting[0]!) : [];
    });
  const automatic = readAutomatic(files);
  const divert = readDiversions(files);
  const needed = new Set(all.flatMap((one) => labelsOf(one, 'pre-depends', 'depends')));
  return all.map((one) => ({
    label: labelOf(one),
    name: one.name,
    ecosystem: 'deb',
    version: valueOf(one.fields, 'version') || undefined,
    source: valueOf(one.fields, 'source').split(' ')[0] || undefined,
    needs: labelsOf(one, 'pre-depends', 'depends'),
    // A recommendation matters only where it is the reason for a package.
    recommends: labelsOf(one, 'recommends').filter(
      (label) => !needed.has(label) && automatic?.has(label.split(':')[1]!),
    ),
    paths: one.paths?.map((path) => divert(path, one.name)),
    isRequested: automatic && !automatic.has(one.name),
  }));
}

function describe(fields: Fields): Omit<Installed, 'paths'> {
  return { name: valueOf(fields, 'package'), architecture: valueOf(fields, 'architecture'), fields };
}

function readStatus(files: FileSystem): Installed[] {
  return parseStanzas(files.textOf(`${FOLDER}/status`) ?? '')
    .filter((fields) => INSTALLED.test(valueOf(fields, 'status')))
    .map(describe)
    .map((one) => ({
      ...one,
      paths: linesOf(
        files.textOf(`${FOLDER}/info/${one.name}:${one.architecture}.list`) ??
          files.textOf(`${FOLDER}/info/${one.name}.list`),
      ),
    }));
}

function readDistroless(files: FileSystem): Installed[] {
  return files
    .namesIn(`${FOLDER}/status.d`)
    .filter((path) => !path.endsWith('.md5sums'))
    .map((path) => ({
      ...describe(parseStanzas(files.textOf(path) ?? '')[0]!),
      paths: linesOf(files.textOf(`${path}.md5sums`))?.map((line) => imagePath(line.replace(/^\S+ +/, ''))),
    }));
}

/** The names that apt installed only as dependencies of others. */
function readAutomatic(files: FileSystem): Set<string> | undefined {
  const text = files.textOf('/var/lib/apt/extended_states');
  if (text === undefined) return undefined;
  return new Set(
    parseStanzas(text).flatMap((fields) =>
      valueOf(fields, 'auto-installed') === '1' ? valueOf(fields, 'package') : [],
    ),
  );
}

/** A diversion moves the file of every package but one to another path. */
function readDiversions(files: FileSystem): (path: string, name: string) => string {
  const diversions = new Map(
    [...inBatches(linesOf(files.textOf(`${FOLDER}/diversions`)) ?? [], 3)].map(([from, to, by]) => [from, { to, by }]),
  );
  return (path, name) => {
    const { to = path, by } = diversions.get(path) ?? {};
    return by === name ? path : to;
  };
}
