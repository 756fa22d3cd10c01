/** Decides how a diagram shows each dependency between its boxes, so that none is silently omitted. */
import { MAX_ARROWS_PER_BOX } from '@/lib/api/names';
import { adjacencyOf, findBackEdges } from './back-edges';
import { findDepths } from './components';
import type { WeightedEdge } from './greedy-order';
import { findImplied } from './transitive-reduction';
import { findUnderstated } from './understated-edges';

export type Account = 'arrow' | 'implied' | 'foundation' | 'cycle';

export interface AccountOptions<Edge> {
  /** A box that holds unrelated things. A cycle through it may not be a cycle among its contents. */
  isGathered(box: number): boolean;
  /** False for an edge that only tests need, or that is optional. */
  isFirm: (edge: Edge) => boolean;
  isFoundation(box: number): boolean;
  leadsIntoFoundation(edge: Edge): boolean;
  /** Drawn even where others imply it. */
  isEssential(edge: Edge): boolean;
  /** Draw no edge that is implied or closes a cycle, except the essential ones. */
  isSparing?: boolean;
  /** Where it is known which edges should break the cycles. */
  isCut?: ((edge: Edge) => boolean) | undefined;
}

export interface Accounted<Edge> {
  accounts: Map<Edge, Account>;
  /** Every `arrow`, and the heaviest of those that close a cycle. */
  drawn: Set<Edge>;
  /** For each box, the longest chain of boxes below it. Only an edge that closes a cycle leads to a higher layer. */
  layers: Uint32Array;
}

const MAX_DRAWN_BACK_EDGES = 5;
/** For each box, how many implied edges may be drawn anyway. */
const UNDERSTATED_PER_BOX = 0.2;
/** With more boxes, nobody follows single arrows, and finding understated edges would be slow. */
const MAX_WEIGHED_BOXES = 100;
/** The most likely culprits for cycles are chosen if they weigh at most this many times the lightest edges. */
const MAX_BLAME_FACTOR = 1.25;

export function accountEdges<Edge extends WeightedEdge>(
  boxCount: number,
  edges: readonly Edge[],
  options: AccountOptions<Edge>,
): Accounted<Edge> {
  const touchesGathered = ({ from, to }: Edge): boolean => options.isGathered(from) || options.isGathered(to);
  const rankOf = (edge: Edge): number => {
    if (options.isCut) return Number(options.isCut(edge));
    if (options.isEssential(edge)) return 0;
    // In a cycle, blame an edge that is not firm, or else one that leaves the foundations.
    const leavesFoundations = options.isFoundation(edge.from) && !options.isFoundation(edge.to);
    return 1 + 4 * Number(touchesGathered(edge)) + 2 * Number(!options.isFirm(edge)) + Number(leavesFoundations);
  };
  const blamed = findBackEdges(boxCount, edges, rankOf);
  const lightest =
    options.isCut || blamed.size === 0 || boxCount > MAX_WEIGHED_BOXES
      ? blamed
      : findBackEdges(boxCount, edges, (edge) => Number(!options.isEssential(edge)));
  const back = weightOf(blamed) > MAX_BLAME_FACTOR * weightOf(lightest) + boxCount ? lightest : blamed;
  const forward = edges.filter((edge) => !back.has(edge));
  const candidates = new Set(forward.filter((edge) => options.isEssential(edge) || !options.leadsIntoFoundation(edge)));
  const implied = findImplied(boxCount, [...candidates]);
  const drawn = new Set([...candidates].filter((edge) => options.isEssential(edge) || !implied.has(edge)));

  const heaviestFirst = (some: Iterable<Edge>): Edge[] => [...some].sort((a, b) => b.weight - a.weight);
  const drawIfRoom = (edge: Edge): unknown =>
    !options.isSparing && drawn.size + 1 <= MAX_ARROWS_PER_BOX * boxCount && drawn.add(edge);
  for (const edge of back) if (options.isEssential(edge) || options.isCut?.(edge)) drawn.add(edge);
  const worst = heaviestFirst(back).filter((edge) => !touchesGathered(edge));
  for (const edge of worst.slice(0, MAX_DRAWN_BACK_EDGES)) {
    drawIfRoom(edge);
    // Two boxes that need each other show it with two arrows.
    const answer = forward.find(({ from, to }) => from === edge.to && to === edge.from);
    if (answer && implied.has(answer) && drawn.has(edge)) drawIfRoom(answer);
  }
  if (!options.isSparing && boxCount <= MAX_WEIGHED_BOXES) {
    const hidden = [...implied].filter((edge) => !drawn.has(edge) && !touchesGathered(edge));
    const arrows = [...drawn].filter((edge) => !back.has(edge));
    findUnderstated(hidden, arrows, options.isFirm, UNDERSTATED_PER_BOX * boxCount).forEach(drawIfRoom);
  }

  const accountOf = (edge: Edge): Account =>
    back.has(edge) ? 'cycle' : drawn.has(edge) ? 'arrow' : implied.has(edge) ? 'implied' : 'foundation';
  return {
    accounts: new Map(edges.map((edge) => [edge, accountOf(edge)])),
    drawn,
    layers: findDepths(adjacencyOf(boxCount, forward)),
  };
}

function weightOf(edges: Iterable<WeightedEdge>): number {
  return [...edges].reduce((sum, { weight }) => sum + weight, 0);
}
