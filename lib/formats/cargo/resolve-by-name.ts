/** A fallback for Cargo's resolver where there is no lockfile. A library is known only by its name. */
import { getOrCreate } from '@/lib/collections/collections';
import type { DeclaredDependency, MetadataPackage } from './metadata-schema';
import { meetsRequirement } from './requirements';

interface Resolved {
  packages: MetadataPackage[];
  resolve: { nodes: { id: string; dependencies: string[] }[] };
}

/** A path crate's id is its folder. `patches` are the folders that `[patch]` names. */
export function resolveByName(
  members: MetadataPackage[],
  patches: string[],
  describeAt: (folder: string) => MetadataPackage | undefined,
): Resolved {
  const packages = new Map(members.map((member) => [member.id, member]));
  const at = (folder: string): MetadataPackage | undefined => packages.get(folder) ?? describeAt(folder);
  const patched = patches.flatMap((folder) => at(folder) ?? []);
  const idOf = ({ name, source, path, req = '*' }: DeclaredDependency): string => {
    const local =
      path === undefined
        ? patched.find((crate) => crate.name === name && meetsRequirement(crate.version, req))
        : at(path);
    const id = local?.id ?? path ?? `${source}#${name}`;
    const manifest_path = path === undefined ? '' : `${path}/Cargo.toml`;
    const unknown = { version: '', license: undefined, edition: undefined, dependencies: [], targets: [] };
    return getOrCreate(packages, id, () => local ?? { id, name, source, manifest_path, ...unknown }).id;
  };
  const nodes = members.map(({ id, dependencies }) => ({ id, dependencies: [...new Set(dependencies.map(idOf))] }));
  return { packages: [...packages.values()], resolve: { nodes } };
}
