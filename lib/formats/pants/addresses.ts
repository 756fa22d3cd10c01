/** Pants addresses: `path[:name][#generated][@key=value,...]`. */
import { baseNameOf, folderOf } from '@/lib/model/paths';

export interface Address {
  /** The BUILD file's folder, or the file itself for a file target. */
  path: string;
  name: string | undefined;
  generated: string | undefined;
  /** With the `@`, or empty. */
  parameters: string;
}

/** An `@` in a file name starts no parameters: only one that `key=` follows does. */
const PARAMETERS = /@[^=:@/#]+=[^:]*$/;

export function parseAddress(address: string): Address {
  const parameters = PARAMETERS.exec(address)?.[0] ?? '';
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
  // An override can parametrize one file of a generator that has no parameters itself.
  return [...spellings.map((spelling) => spelling + address.parameters), ...spellings];
}

function splitOnce(text: string, separator: string): [string, string | undefined] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + 1)];
}

/** For addresses whose record, and so whose sources, are not at hand. */
export function looksLikeFile({ path, generated }: Address): boolean {
  return generated === undefined && /\.[A-Za-z]\w{0,11}$/.test(path);
}
