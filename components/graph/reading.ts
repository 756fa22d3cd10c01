/** Summary facts about a map: its largest boxes, its foundations and its worst tangle. */
import type { Diagram, GraphView, ViewFrame, ViewNode } from '@/lib/api/graph';
import { MAX_ARROWS_PER_BOX } from '@/lib/api/names';
import { isFirm } from '@/lib/graph/firm-edges';
import { sum } from './layout/geometry';

/** An edge that closes a cycle. */
interface Tangle {
  from: ViewNode;
  to: ViewNode;
  weight: number;
  isFirm: boolean;
  /** The weight of the edge the other way, or 0. */
  against: number;
}

export interface Reading {
  /** The largest folders at the first level that divides the code. Empty where those are all boxes. */
  parts: (ViewFrame | ViewNode)[];
  /** Empty where more boxes share the greatest size than could be named. */
  largest: ViewNode[];
  /** If all boxes are the same size, the number of targets in each. */
  commonSize: number | undefined;
  foundations: ViewNode[];
  /** Boxes that have dependents but no dependencies. */
  bottom: ViewNode[];
  /** The tangle that needs the most edges removed. */
  tangle: Tangle | undefined;
}

const NAMED_LARGEST = 3;
/** A frame with a larger share of the code is not listed as a part, if it has inner frames to list instead. */
const WHOLE_SHARE = 0.7;
const MIN_PART_SHARE = 0.05;
/** If catch-all boxes contain nearly everything, the largest other box is not really large. */
const MIN_LARGEST_SHARE = 0.02;
/** Where this share of all pairs of boxes close a cycle, layers mean little. */
const TANGLED_SHARE = 0.2;
const MIN_TANGLED_BOXES = 10;

/** Boxes that group unrelated targets are skipped: their size and their cycles come from the grouping. */
export function readMap(diagram: Diagram): Reading {
  const { nodes, edges } = diagram;
  const bySize = nodes.filter(({ external, gathered }) => !external && !gathered).sort((a, b) => b.size - a.size);
  const ownSize = sum(nodes.map(({ size, external }) => (external ? 0 : size)));
  const unnamedSize = Math.max(bySize[NAMED_LARGEST]?.size ?? 1, MIN_LARGEST_SHARE * ownSize);
  const needing = new Set(edges.map(({ from }) => from));
  const weights = new Map(edges.map(({ from, to, weight }) => [`${from} ${to}`, weight]));
  const tangles = edges
    .filter(({ from, to, back }) => back && !nodes[from]!.gathered && !nodes[to]!.gathered)
    .map(({ from, to, weight, types }) => ({
      isFirm: isFirm(types),
      from: nodes[from]!,
      to: nodes[to]!,
      weight,
      against: weights.get(`${to} ${from}`) ?? 0,
    }));
  return {
    parts: partsOf(diagram, ownSize),
    largest: bySize.filter(({ size }) => size > unnamedSize),
    commonSize: bySize.length === nodes.length && bySize[0]?.size === bySize.at(-1)?.size ? bySize[0]?.size : undefined,
    bottom: nodes.filter(({ usedBy }, at) => usedBy > 0 && !needing.has(at)).sort((a, b) => b.usedBy - a.usedBy),
    foundations: nodes
      .filter(({ foundation, openedFrom }) => foundation && openedFrom === null)
      .sort((a, b) => b.usedBy - a.usedBy),
    tangle: tangles.sort(
      (a, b) => edgesToPart(b) - edgesToPart(a) || Number(b.isFirm) - Number(a.isFirm) || b.against - a.against,
    )[0],
  };
}

/** The tangle whose boxes are outlined. The other views are about something else. */
export function markedTangleOf(view: GraphView): Tangle | undefined {
  return view.mode === 'roll-up' && !view.edges.some(({ cut }) => cut)
    ? readMap(view.outline ?? view).tangle
    : undefined;
}

function partsOf({ nodes, frames }: Diagram, ownSize: number): Reading['parts'] {
  const own = nodes.filter(({ external }) => !external);
  const holdsOwn = (id: string): boolean =>
    own.some(({ frame }) => frame === id) || frames.some((inner) => inner.parent === id && holdsOwn(inner.id));
  const partsIn = (around: string | null): Reading['parts'] => [
    ...own.filter(({ frame, gathered }) => frame === around && !gathered),
    ...frames
      .filter(({ id, parent }) => parent === around && holdsOwn(id))
      .flatMap((frame) => {
        const isWhole =
          frame.size > WHOLE_SHARE * ownSize && frames.some(({ parent, opened }) => parent === frame.id && !opened);
        return isWhole ? partsIn(frame.id) : frame;
      }),
  ];
  const parts = partsIn(null).sort((a, b) => b.size - a.size);
  const least = Math.max(parts[NAMED_LARGEST]?.size ?? 1, MIN_PART_SHARE * ownSize);
  const named = parts.filter(({ size }) => size > least);
  return named.length > 1 && named.some((part) => 'parent' in part) ? named : [];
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
