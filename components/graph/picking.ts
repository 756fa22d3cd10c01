/** Which part of a scene a pointer, a key or the URL means. */
import type { Point } from './routing';
import { BOX, type Box, type Link, type Scene } from './scene';

/** One node, or the edge from one to another, by their ids in the view. */
export interface Selected {
  id: string;
  to?: string | undefined;
}

export function partOf({ boxes, links }: Scene, { id, to }: Selected): Box | Link | undefined {
  return to === undefined
    ? boxes.find(({ node }) => node.id === id)
    : links.find((link) => link.from.node.id === id && link.to.node.id === to);
}

export function selectionOf(part: Box | Link | undefined): Selected | null {
  if (!part) return null;
  return 'node' in part ? { id: part.node.id } : { id: part.from.node.id, to: part.to.node.id };
}

export function boxAt({ boxes, boxWidth }: Scene, point: Point): Box | undefined {
  return boxes.find(({ x, y }) => Math.abs(x - point.x) <= boxWidth / 2 && Math.abs(y - point.y) <= BOX.height / 2);
}

/** The box that an arrow key leads to: the nearest that way, with straight ahead preferred. At first, the subject. */
export function boxToward({ boxes }: Scene, from: Point | undefined, direction: Point): Box | undefined {
  if (!from) return boxes.find(({ node }) => node.isSubject) ?? boxes[0];
  const costOf = ({ x, y }: Point): number => {
    const [dx, dy] = [x - from.x, y - from.y];
    const [ahead, aside] = [dx * direction.x + dy * direction.y, Math.abs(dx * direction.y + dy * direction.x)];
    return ahead > 0 ? ahead + (direction.x === 0 ? 4 : 0.3) * aside : Infinity;
  };
  return boxes.filter((box) => costOf(box) < Infinity).sort((a, b) => costOf(a) - costOf(b))[0];
}
