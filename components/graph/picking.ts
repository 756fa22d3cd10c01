/** Which part of a view a key or the URL means. */
import type { Diagram, GraphView } from '@/lib/api/graph';
import { centreOf, type Point } from './layout/geometry';
import type { Box } from './scene';

/** One node, or the edge from one to another, by their ids in the view. */
export interface Selected {
  id: string;
  to?: string | undefined;
}

/** In a large view, returns the outline unless the selection is inside one of its boxes. */
export function diagramOf(view: GraphView, { id, to = id }: Selected): Diagram {
  const isInOutline = [id, to].every((end) => view.outline?.nodes.some((node) => node.id === end));
  return isInOutline ? view.outline! : view;
}

/**
 * The box that an arrow key selects: the nearest in that direction, preferring straight ahead. With no selection, the
 * subject.
 */
export function boxToward(boxes: Box[], from: Box | undefined, direction: Point): Box | undefined {
  if (!from) return boxes.find(({ node }) => node.isSubject) ?? boxes[0];
  const costOf = (box: Box): number => {
    const dx = centreOf(box).x - centreOf(from).x;
    const dy = centreOf(box).y - centreOf(from).y;
    const ahead = dx * direction.x + dy * direction.y;
    const aside = Math.abs(dx * direction.y + dy * direction.x);
    return ahead > 2 ? ahead + (direction.x === 0 || box.node.column === null ? 3 : 0.3) * aside : Infinity;
  };
  return boxes.filter((box) => costOf(box) < Infinity).sort((a, b) => costOf(a) - costOf(b))[0];
}
