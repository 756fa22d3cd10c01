import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { neighbourCount } from '@/lib/graph/adjacency';
import { WORKSPACE_LEVEL } from '@/lib/graph/identity/join-targets';
import { MIN_OWN_TARGETS } from '@/lib/graph/roll-up';
import { increment } from '@/lib/model/collections';
import { Atlas } from './atlas';
import { imageRecordsOf } from './images/open-image';
import { toTally } from './paging';
import { describeSnapshot } from './snapshots';

type Facets = Omit<AnswerOf<'GET facets'>, 'snapshot'>;

export async function getFacets(request: RequestOf<'GET facets'>): Promise<AnswerOf<'GET facets'>> {
  const atlas = await Atlas.open(request);
  return { snapshot: describeSnapshot(atlas.snapshot), ...(await facetsOf(atlas)) };
}

export function facetsOf(atlas: Atlas): Promise<Facets> {
  return atlas.derive('facets', async () => {
    const { targets, deps, edgeKinds } = atlas.graph;
    const ownersOf = await atlas.ownersOf();
    const counts = (): Map<string, number> => new Map();
    const [kinds, tags, owners, levels, edgeTypes] = [counts(), counts(), counts(), counts(), counts()];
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
      defaultLevel: await defaultLevelOf(atlas),
      hasImage: (await imageRecordsOf(atlas)).some(({ installed }) => installed),
      hasExternal: targets.some(({ external }) => external),
      hasGenerators: targets.some(({ generator }) => generator),
      hasLayers: targets.some(({ level, origin }) => level !== null && origin !== null),
    };
  });
}

/** The coarsest level that has edges: recipes where there is a task graph, else packages. A few modules give way to theirs. */
export function defaultLevelOf(atlas: Atlas): Promise<string | null> {
  return atlas.derive('default-level', () => {
    const sizes = new Map<string, number>();
    const linked = new Set<string>();
    let ownModuleCount = 0;
    const { targets } = atlas.graph;
    targets.forEach(({ level, system, parent, external }, node) => {
      // A task that was put under another system's workspace is only a detail of it.
      if (level === null || (parent >= 0 && targets[parent]!.system !== system)) return;
      increment(sizes, level);
      if (level === 'module' && !external) ownModuleCount++;
      if (level === WORKSPACE_LEVEL || neighbourCount(atlas.graph.deps, node) > 0) linked.add(level);
    });
    if (ownModuleCount < MIN_OWN_TARGETS && linked.has('package')) linked.delete('module');
    return toTally(sizes).findLast(({ value }) => linked.has(value))?.value ?? null;
  });
}
