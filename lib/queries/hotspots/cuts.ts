import type { AnswerOf, ItemOf, RequestOf } from '@/lib/api/contract';
import { getOrCreate } from '@/lib/collections/collections';
import { withoutLinks } from '@/lib/graph/adjacency';
import { SoleLinkFinder } from '@/lib/graph/sole-links';
import { edgesBetween, flagsOf, type TargetGraph } from '@/lib/graph/target-graph';
import { pathTo, walk } from '@/lib/graph/walk';
import { RequestError } from '@/lib/runtime/errors';
import { pageOf } from '../paging';
import { SnapshotData } from '../snapshot-data';
import { costsOf, dearestFirst, sumOf, weighChanges, type Cost, type Costs } from './costs';

const BEST_CUTS = 10;
/** Hot spots are searched, most expensive first, until this many links were followed: about a second. */
const MAX_LINKS = 20_000_000;
const MAX_PATH_LENGTH = 40;

export async function getCut(request: RequestOf<'GET cut'>): Promise<AnswerOf<'GET cut'>> {
  const snapshotData = await SnapshotData.open(request);
  const { graph } = snapshotData;
  const from = snapshotData.nodeOf(request.from);
  const to = snapshotData.nodeOf(request.to);
  if (edgesBetween(graph, from, to).length === 0)
    throw new RequestError(
      'bad_request',
      `${snapshotData.labelOf(from)} does not depend directly on ${snapshotData.labelOf(to)}, so there is no edge to cut.`,
    );
  const costs = await costsOf(snapshotData, request);
  const { changes, weights, evidence } = costs;
  const [, times] = weights;
  const kept = walk(withoutLinks(graph.deps, from, to), [from]);
  const freed = [...walk(graph.deps, [to]).order].filter((node) => kept.distance[node] === -1);
  const changed = new Set(freed.filter((node) => changes.has(node)));
  const before = sumOf(
    costs.hotspots.filter(({ node }) => changed.has(node)),
    evidence,
  );
  const after = sumOf(weighChanges(withoutLinks(graph.rdeps, to, from), [...changed], costs), evidence);
  const describe = (node: number): ItemOf<'GET cut'> => ({
    label: snapshotData.labelOf(node),
    changes: changes.get(node) ?? 0,
    durationMs: times[node] || null,
  });
  return {
    ...pageOf(freed, request, describe, snapshotData.snapshot.id),
    ...evidence,
    cost: before.cost - after.cost,
    costMs: before.costMs && before.costMs - after.costMs!,
    cleanBuildMs: evidence.timedCount === 0 ? null : freed.reduce((sum, node) => sum + times[node]!, 0),
    stillThrough: pathTo(kept, to, MAX_PATH_LENGTH).map((node) => snapshotData.labelOf(node)),
  };
}

export async function listBestCuts(request: RequestOf<'GET cuts'>): Promise<AnswerOf<'GET cuts'>> {
  const snapshotData = await SnapshotData.open(request);
  const costs = await costsOf(snapshotData, request);
  const { cuts, consideredCount } = await snapshotData.derive(`cuts:${costs.key}`, () =>
    findBestCuts(snapshotData.graph, costs),
  );
  const ownersOf = await snapshotData.ownersOf();
  const describe = ({ from, to, cost, costMs }: Cut): ItemOf<'GET cuts'> => ({
    from: snapshotData.labelOf(from),
    to: snapshotData.labelOf(to),
    owners: ownersOf(from),
    cost,
    costMs: costs.evidence.timedCount === 0 ? null : Math.round(costMs),
  });
  return {
    ...pageOf(cuts, request, describe, snapshotData.snapshot.id),
    ...costs.evidence,
    consideredCount,
    hotspotCount: costs.hotspots.length,
  };
}

type Cut = Record<'from' | 'to' | keyof Cost, number>;

function findBestCuts(
  graph: TargetGraph,
  { hotspots, weights, evidence }: Costs,
): { cuts: Cut[]; consideredCount: number } {
  const finder = new SoleLinkFinder(graph.rdeps, graph.deps, weights);
  const { isGenerator, isTest } = flagsOf(graph);
  const cuts = new Map<number, Cut>();
  let consideredCount = 0;
  for (; consideredCount < hotspots.length && finder.linkCount < MAX_LINKS; consideredCount++) {
    const { node, changes } = hotspots[consideredCount]!;
    // The search runs against the edges, from what changed to what needs it.
    for (const { from: to, to: from, cutOff } of finder.find(node)) {
      // Nobody would separate a test from what it tests, or a generator from its files.
      if (isGenerator[from] || isTest[from]) continue;
      const cut = getOrCreate(cuts, from * graph.targets.length + to, () => ({ from, to, cost: 0, costMs: 0 }));
      cut.cost += changes * cutOff[0]!;
      cut.costMs += changes * cutOff[1]!;
    }
  }
  return { cuts: [...cuts.values()].sort(dearestFirst(evidence.basis)).slice(0, BEST_CUTS), consideredCount };
}
