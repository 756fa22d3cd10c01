/** Peek lists written and inferred dependencies alike. The BUILD text in the record's fields distinguishes them. */
import type { EdgeKindRecord as Evidence } from '@/lib/model/graph-records';
import { addressFromRoot, declarationOf, looksLikeFile, parseAddress, type Address } from './addresses';
import { textsOf, type Fields } from './fields';

/** The two ways in which BUILD text can lead to a target: by naming it, or by naming its generator. */
export interface Spellings {
  own: string;
  declaration: string;
}

export type WrittenEdges = ReadonlyMap<string, Evidence>;

export const INFERRED: Evidence = { type: 'build', via: 'inferred' };
const GENERATES: Evidence = { type: 'build', via: 'generates' };
export const DECLARED: Evidence = { type: 'build', via: 'declared' };

/** Fields that hold addresses. */
const ADDRESS_FIELDS = Object.entries<Evidence>({
  files: { type: 'build', via: 'files' },
  packages: { type: 'build', via: 'packages' },
  files_targets: { type: 'build', via: 'files_targets' },
  execution_dependencies: { type: 'build', via: 'execution_dependencies' },
  output_dependencies: { type: 'runtime', via: 'output_dependencies' },
  runtime_package_dependencies: { type: 'runtime', via: 'runtime_package_dependencies' },
  dependencies_raw: DECLARED,
});
const NOTHING_WRITTEN: WrittenEdges = new Map();

export function spellingsOf(address: Address, isFile: boolean): Spellings {
  const { folder, name } = declarationOf(address, isFile);
  const declaration = `${folder}:${name}`;
  const generated = address.generated === undefined ? '' : `#${address.generated}`;
  return { own: isFile ? address.path : declaration + generated, declaration };
}

export function writtenEdges(fields: Fields, folder: string): WrittenEdges {
  if (!ADDRESS_FIELDS.some(([field]) => fields[field])) return NOTHING_WRITTEN;
  const written = new Map<string, Evidence>();
  for (const [field, evidence] of ADDRESS_FIELDS) {
    for (const entry of textsOf(fields[field])) {
      const address = parseAddress(addressFromRoot(entry, folder));
      // Text does not show whether `a/LICENSE` is a file or `a.b` a folder. Only one reading can name a real target.
      written.set(spellingsOf(address, false).own, evidence);
      if (address.name === undefined || looksLikeFile(address)) written.set(address.path, evidence);
    }
  }
  return written;
}

export function explainEdge(dependent: Spellings, written: WrittenEdges, dependency: Spellings): Evidence {
  if (dependency.declaration === dependent.own && dependency.own !== dependent.own) return GENERATES;
  if (written.size === 0) return INFERRED;
  return written.get(dependency.own) ?? written.get(dependency.declaration) ?? INFERRED;
}
