/** What a map says, as facts: its largest boxes, its foundations and its worst tangle. */
import type { Diagram, GraphView, ViewNode } from '@/lib/api/graph';
import { MAX_ARROWS_PER_BOX } from '@/lib/api/names';

/** An edge that closes a cycle. */
interface Tangle {
  from: ViewNode;
  to: ViewNode;
  weight: number;
  /** The weight of the edge the other way, or 0. */
  against: number;
}

export interface Reading {
  /** Empty where more boxes share the greatest size than could be named. */
  largest: ViewNode[];
  /** Where all are alike, how many targets each holds. */
  commonSize: number | undefined;
  foundations: ViewNode[];
  /** Those that need no other, but that others need. */
  bottom: ViewNode[];
  /** The one that takes the most edges to undo. */
  tangle: Tangle | undefined;
}

const NAMED_LARGEST = 3;
/** Where this share of all pairs of boxes close a cycle, layers mean little. */
const TANGLED_SHARE = 0.2;
const MIN_TANGLED_BOXES = 10;

/** Boxes that gather unrelated things are left out: their size and their cycles come from the gathering. */
export function readMap({ nodes, edges }: Diagram): Reading {
  const bySize = nodes.filter(({ external, gathered }) => !external && !gathered).sort((a, b) => b.size - a.size);
  const unnamedSize = bySize[NAMED_LARGEST]?.size ?? 1;
  const needing = new Set(edges.map(({ from }) => from));
  const weights = new Map(edges.map(({ from, to, weight }) => [`${from} ${to}`, weight]));
  const tangles = edges
    .filter(({ from, to, back }) => back && !nodes[from]!.gathered && !nodes[to]!.gathered)
    .map(({ from, to, weight }) => ({
      from: nodes[from]!,
      to: nodes[to]!,
      weight,
      against: weights.get(`${to} ${from}`) ?? 0,
    }));
  return {
    largest: bySize.filter(({ size }) => size > unnamedSize),
    commonSize: bySize.length === nodes.length && bySize[0]?.size === bySize.at(-1)?.size ? bySize[0]?.size : undefined,
    bottom: nodes.filter(({ usedBy }, at) => usedBy > 0 && !needing.has(at)).sort((a, b) => b.usedBy - a.usedBy),
    foundations: nodes
      .filter(({ foundation, openedFrom }) => foundation && openedFrom === null)
      .sort((a, b) => b.usedBy - a.usedBy),
    tangle: tangles.sort((a, b) => edgesToPart(b) - edgesToPart(a))[0],
  };
}

function edgesToPart({ weight, against }: Tangle): number {
  return Math.min(weight, against || weight);
}

/** Whether so many boxes need each other that arrows cannot show it. */
export function needsMatrix({ mode, outline, nodes, edges, accounts }: GraphView): boolean {
  if (mode !== 'roll-up' || outline || nodes.length < MIN_TANGLED_BOXES || edges.some(({ cut }) => cut)) return false;
  const pairs = (nodes.length * (nodes.length - 1)) / 2;
  return accounts.cycle >= TANGLED_SHARE * pairs || accounts.arrow > MAX_ARROWS_PER_BOX * nodes.length;
}
