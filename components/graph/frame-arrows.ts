import type { Diagram, ViewEdge } from '@/lib/api/graph';
import { groupBy } from '@/lib/collections/collections';

/** Fewer arrows than this into one frame do not clutter the map. */
const MIN_BOXES = 6;

/** If a box needs every box of a frame, one arrow to the frame replaces them. Returns each such arrow's edges. */
export function findFrameArrows({ nodes, frames, edges }: Diagram): { frame: string; edges: ViewEdge[] }[] {
  const outer = new Set(frames.map(({ parent }) => parent));
  const frameOf = (node: number): string | null => {
    const { frame, foundation, column } = nodes[node]!;
    return foundation || column !== null || outer.has(frame) ? null : frame;
  };
  const boxesIn = groupBy(nodes.keys(), frameOf);
  // In a comparison, the colour of each arrow matters.
  const isPlain = ({ back, types }: ViewEdge): boolean =>
    !back && !types.some((type) => /^(?:added|removed)$/.test(type));
  const entering = edges.filter((edge) => isPlain(edge) && ![null, frameOf(edge.from)].includes(frameOf(edge.to)));
  return [...groupBy(entering, ({ from, to }) => `${from} ${frameOf(to)}`).values()]
    .map((own) => ({ frame: frameOf(own[0]!.to)!, edges: own }))
    .filter(({ frame, edges: own }) => own.length === boxesIn.get(frame)!.length)
    .filter(({ edges: own }) => own.filter(({ drawn }) => drawn).length >= MIN_BOXES);
}
