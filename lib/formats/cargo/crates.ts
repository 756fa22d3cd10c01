import { getOrCreate } from '@/lib/collections/collections';
import type { EdgeRecord } from '@/lib/model/graph-records';
import { plainLabel, sourceKindOf, type CrateId } from './crate-ids';
import type { DeclaredDependency, MetadataPackage } from './metadata-schema';

type EdgeKind = Pick<EdgeRecord, 'type' | 'via'>;

export interface Crate extends CrateId {
  /** For a path crate, from the repository root. A lockfile does not give it. */
  folder?: string;
  /** For a published crate whose copy is in the repository. */
  vendoredIn?: string;
  lockfile?: string;
  described?: MetadataPackage;
  features?: string[];
  isMember?: boolean;
  isPatch?: boolean;
  replacement?: string;
  edges: Map<Crate, EdgeKind[]>;
}

/** The crates of every export in one import. */
export class Crates {
  private readonly byPlainLabel = new Map<string, Crate[]>();

  all(): Crate[] {
    return [...this.byPlainLabel.values()].flat();
  }

  namesakesOf(id: CrateId): Crate[] {
    return getOrCreate(this.byPlainLabel, plainLabel(id), () => []);
  }

  add({ name, version, source }: CrateId, folder?: string): Crate {
    const namesakes = this.namesakesOf({ name, version, source });
    const known = namesakes.find(
      (crate) => crate.source === source && (folder === undefined || crate.folder === folder),
    );
    if (known) return known;
    const crate: Crate = { name, version, source, folder, edges: new Map() };
    namesakes.push(crate);
    return crate;
  }
}

/**
 * Records that `from` uses `to`. `resolved` are the kinds that Cargo computed; otherwise the declared ones are used.
 */
export function link(from: Crate, to: Crate, resolved: Pick<DeclaredDependency, 'kind' | 'target'>[] = []): void {
  // Cargo ignores the dev-dependencies of non-members.
  const declared = (from.described?.dependencies ?? []).filter(
    ({ name, kind }) => name === to.name && (from.isMember || kind !== 'dev'),
  );
  const toKind = sourceKindOf(to.source);
  // A patch shows as a crate from another kind of source than was asked for. Only a patch lets a published crate use a path.
  to.isPatch ||=
    declared.length > 0
      ? declared.every(({ source }) => sourceKindOf(source) !== toKind)
      : sourceKindOf(from.source) === 'registry' && toKind !== 'registry';
  if (from.edges.has(to) && resolved.length === 0) return;

  const platforms = new Map<string, (string | undefined)[]>();
  for (const { kind, target } of resolved.length > 0 ? resolved : declared) {
    const matching = declared.filter((other) => other.kind === kind && other.target === target);
    const isOptional = matching.length > 0 && matching.every(({ optional }) => optional);
    getOrCreate(platforms, kind ?? (isOptional ? 'optional' : 'runtime'), () => []).push(target);
  }
  const kinds = [...platforms].map(([type, targets]) => ({
    type,
    via: targets.includes(undefined) ? undefined : targets.join(', '),
  }));
  from.edges.set(to, kinds.length > 0 ? kinds : [{ type: 'depends' }]);
}
