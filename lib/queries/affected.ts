import type { AnswerOf, ItemOf, RequestOf } from '@/lib/api/contract';
import { findImpact } from '@/lib/graph/impact';
import { flagsOf, maskEdges } from '@/lib/graph/target-graph';
import { keepFlagged, pathTo } from '@/lib/graph/walk';
import { increment } from '@/lib/model/collections';
import { Atlas } from './atlas';
import { pageOf, toTally } from './paging';

/** Keeps an answer small on a graph that is one long chain. `path` gives any chain whole. */
const MAX_CHAIN_LENGTH = 40;

export async function listAffected(request: RequestOf<'POST affected'>): Promise<AnswerOf<'POST affected'>> {
  const atlas = await Atlas.open(request);
  const { isTest } = flagsOf(atlas.graph);
  const paths = [...new Set(request.paths.map((path) => path.trim()).filter(Boolean))];
  const edges = maskEdges(atlas.graph, request.edge, request.without);
  const { affected, walk, causeOf, unmatched } = findImpact(atlas.graph, await atlas.pathMatcher(), paths, edges);

  const [ownership, summarise] = [await atlas.ownership(), await atlas.summariser()];
  const owners = new Map<string, number>();
  if (ownership) for (const node of affected) for (const owner of ownership.of(node)) increment(owners, owner);
  const describe = (node: number): ItemOf<'POST affected'> =>
    Object.assign(summarise(node), {
      distance: walk.distance[node]!,
      via: [causeOf(node), ...pathTo(walk, node, MAX_CHAIN_LENGTH).map((step) => atlas.labelOf(step))],
    });
  const listed = request.test === undefined ? affected : keepFlagged(affected, isTest, request.test);
  return {
    ...pageOf(listed, request, describe, atlas.snapshot.id),
    unmatched,
    affectedCount: affected.length,
    testCount: keepFlagged(affected, isTest, true).length,
    owners: toTally(owners),
  };
}
