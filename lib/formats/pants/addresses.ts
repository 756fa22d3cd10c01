/** Pants addresses: `path[:name][#generated][@key=value,...]`. */
import { baseNameOf, folderOf, joinPath } from '@/lib/text/paths';

export interface Address {
  /** The BUILD file's folder, or the file itself for a file target. */
  path: string;
  name: string | undefined;
  generated: string | undefined;
  /** With the `@`, or empty. */
  parameters: string;
}

/** An `@` starts parameters only if `key=` follows, so an `@` in a file name does not. */
const PARAMETERS = /@[^=:@/#]+=[^:@]*$/;
/** More than any real target has: it keeps the search for a generator short. */
const MAX_PARAMETERS = 10;

export function parseAddress(address: string): Address {
  const parameters = address.includes('@') ? (PARAMETERS.exec(address)?.[0] ?? '') : '';
  const [target, generated] = splitOnce(address.slice(0, address.length - parameters.length), '#');
  const [path, name] = splitOnce(target, ':');
  return { path: path.replace(/^\/\//, ''), name, generated, parameters };
}

/** Where the target was declared: a file below its BUILD file has one `../` in its name for each level. */
export function declarationOf({ path, name }: Address, isFile: boolean): { folder: string; name: string } {
  let folder = isFile ? folderOf(path) : path;
  let ownName = name;
  while (ownName?.startsWith('../')) [folder, ownName] = [folderOf(folder), ownName.slice(3)];
  return { folder, name: ownName ?? baseNameOf(folder) };
}

/** How the generator of a generated or file target may be printed, likeliest first. */
export function generatorSpellings(address: Address, isFile: boolean): string[] {
  if (address.generated === undefined && !isFile) return [];
  const { folder, name } = declarationOf(address, isFile);
  const spellings = [`${folder || '//'}:${name}`, ...(name === baseNameOf(folder) ? [folder] : [])];
  if (address.parameters === '') return spellings;
  return inheritedParameters(address.parameters).flatMap((parameters) =>
    spellings.map((spelling) => spelling + parameters),
  );
}

/** An override can give one file a parameter that its generator lacks. */
function inheritedParameters(parameters: string): string[] {
  const pairs = parameters.slice(1).split(',', MAX_PARAMETERS);
  const lessOne = pairs.length > 1 ? pairs.map((_, at) => `@${pairs.toSpliced(at, 1).join(',')}`) : [];
  return [parameters, ...lessOne, ''];
}

function splitOnce(text: string, separator: string): [string, string | undefined] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + 1)];
}

/** For addresses whose record, and so whose sources, are not available. */
export function looksLikeFile({ path, name, generated }: Address): boolean {
  return generated === undefined && (name?.startsWith('../') || /\.[A-Za-z]\w{0,11}$/.test(path));
}

/** BUILD text may name a target from its own folder: `:lib`, `#six`, `./a.py`. */
export function addressFromRoot(entry: string, folder: string): string {
  if (entry.startsWith('./')) return joinPath(folder, entry.slice(2));
  return /^[:#]/.test(entry) ? (folder || '//') + entry : entry;
}

export function placeOf(address: Address, isFile: boolean): { folder: string; definedIn: string } {
  return {
    folder: isFile ? folderOf(address.path) : address.path,
    definedIn: joinPath(declarationOf(address, isFile).folder, 'BUILD'),
  };
}
