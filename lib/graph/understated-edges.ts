/** A path of arrows implies an edge, but may understate it. */
import { groupBy } from '@/lib/collections/collections';
import type { WeightedEdge } from './greedy-order';

/** An edge is understated by a path whose thinnest arrow has less than this share of its weight. */
const THIN_SHARE = 0.25;
/** Fewer edges than this are not a main dependency, however thin the path. */
const MIN_HEAVY_WEIGHT = 8;

/**
 * Returns the heaviest `most` of the `implied` edges that the `drawn` edges and earlier results show badly: a heavy
 * edge implied only by thin arrows, or a firm edge implied only by weak arrows. At most one leaves each box.
 */
export function findUnderstated<Edge extends WeightedEdge>(
  implied: readonly Edge[],
  drawn: readonly Edge[],
  isFirm: (edge: Edge) => boolean,
  most: number,
): Edge[] {
  const arrows = [...drawn];
  const found: Edge[] = [];
  for (const edge of implied.toSorted((a, b) => b.weight - a.weight)) {
    if (found.length >= most) break;
    if (found.some(({ from }) => from === edge.from)) continue;
    const least = edge.weight >= MIN_HEAVY_WEIGHT ? THIN_SHARE * edge.weight : 0;
    const needsFirm = isFirm(edge);
    if (
      hasPath(
        arrows.filter((arrow) => arrow.weight >= least && (!needsFirm || isFirm(arrow))),
        edge,
      )
    )
      continue;
    found.push(edge);
    arrows.push(edge);
  }
  return found;
}

function hasPath(arrows: WeightedEdge[], { from, to }: WeightedEdge): boolean {
  const leaving = groupBy(arrows, (arrow) => arrow.from);
  const seen = new Set([from]);
  for (const node of seen) for (const arrow of leaving.get(node) ?? []) seen.add(arrow.to);
  return seen.has(to);
}
