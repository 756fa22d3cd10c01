import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { increment } from '@/lib/collections/collections';
import { layerOf } from '@/lib/formats/yocto/conventions';
import { neighbourCount } from '@/lib/graph/adjacency';
import { WORKSPACE_LEVEL } from '@/lib/graph/identity/join-targets';
import { MIN_OWN_TARGETS } from '@/lib/graph/roll-up';
import { imageRecordsOf } from './images/open-image';
import { toTally } from './paging';
import { SnapshotData } from './snapshot-data';
import { describeSnapshot } from './snapshots';

type Facets = Omit<AnswerOf<'GET facets'>, 'snapshot'>;

export async function getFacets(request: RequestOf<'GET facets'>): Promise<AnswerOf<'GET facets'>> {
  const snapshotData = await SnapshotData.open(request);
  return { snapshot: describeSnapshot(snapshotData.snapshot), ...(await facetsOf(snapshotData)) };
}

export function facetsOf(snapshotData: SnapshotData): Promise<Facets> {
  return snapshotData.derive('facets', async () => {
    const { targets, deps, edgeKinds } = snapshotData.graph;
    const ownersOf = await snapshotData.ownersOf();
    const counts = (): Map<string, number> => new Map();
    const kinds = counts();
    const tags = counts();
    const owners = counts();
    const levels = counts();
    const edgeTypes = counts();
    targets.forEach((target, node) => {
      increment(kinds, target.kind);
      for (const tag of target.tags) increment(tags, tag);
      for (const owner of ownersOf(node)) increment(owners, owner);
      if (target.level !== null) increment(levels, target.level);
    });
    const kindCounts = new Uint32Array(edgeKinds.length);
    for (const kind of deps.values) kindCounts[kind]!++;
    edgeKinds.forEach(({ type }, kind) => increment(edgeTypes, type, kindCounts[kind]));
    return {
      kinds: toTally(kinds),
      tags: toTally(tags),
      owners: toTally(owners),
      edgeTypes: toTally(edgeTypes),
      levels: toTally(levels),
      defaultLevel: await defaultLevelOf(snapshotData),
      hasImage: (await imageRecordsOf(snapshotData)).some(({ installed }) => installed),
      hasExternal: targets.some(({ external }) => external),
      hasGenerators: targets.some(({ generator }) => generator),
      hasLayers: targets.some((target) => layerOf(target) !== null),
    };
  });
}

/**
 * The coarsest level that has edges: recipes where there is a task graph, else packages. If there are only a few
 * modules, their packages are used.
 */
export function defaultLevelOf(snapshotData: SnapshotData): Promise<string | null> {
  return snapshotData.derive('default-level', () => {
    const sizes = new Map<string, number>();
    const linked = new Set<string>();
    let ownModuleCount = 0;
    const { targets } = snapshotData.graph;
    targets.forEach(({ level, system, parent, external }, node) => {
      // A task that was put under another system's workspace is only a detail of it.
      if (level === null || (parent >= 0 && targets[parent]!.system !== system)) return;
      increment(sizes, level);
      if (level === 'module' && !external) ownModuleCount++;
      if (level === WORKSPACE_LEVEL || neighbourCount(snapshotData.graph.deps, node) > 0) linked.add(level);
    });
    if (ownModuleCount < MIN_OWN_TARGETS && linked.has('package')) linked.delete('module');
    return toTally(sizes).findLast(({ value }) => linked.has(value))?.value ?? null;
  });
}
