/** Peek lists written and inferred dependencies alike. The BUILD text in `dependencies_raw` tells them apart. */
import { joinPath } from '@/lib/model/paths';
import { declarationOf, looksLikeFile, parseAddress, type Address } from './addresses';

/** The two ways in which BUILD text can lead to a target: by naming it, or by naming its generator. */
export interface Spellings {
  own: string;
  declaration: string;
}

export function spellingsOf(printed: string): Spellings {
  const address = parseAddress(printed);
  return spell(address, looksLikeFile(address));
}

export function edgeExplainer(dependent: Address, isFile: boolean, raw: unknown): (dependency: Spellings) => string {
  const { own } = spell(dependent, isFile);
  const { folder } = declarationOf(dependent, isFile);
  const entries = Array.isArray(raw) ? raw.filter((entry) => typeof entry === 'string') : [];
  const written = new Set(entries.map((entry) => spellingsOf(fromRoot(entry, folder)).own));
  return (dependency) => {
    if (dependency.declaration === own && dependency.own !== own) return 'generates';
    return written.has(dependency.own) || written.has(dependency.declaration) ? 'declared' : 'inferred';
  };
}

function spell(address: Address, isFile: boolean): Spellings {
  const { folder, name } = declarationOf(address, isFile);
  const declaration = `${folder}:${name}`;
  const generated = address.generated === undefined ? '' : `#${address.generated}`;
  return { own: isFile ? address.path : declaration + generated, declaration };
}

function fromRoot(entry: string, folder: string): string {
  if (entry.startsWith('./')) return joinPath(folder, entry.slice(2));
  return /^[:#]/.test(entry) ? folder + entry : entry;
}
