import type { Diagram, ViewEdge } from '@/lib/api/graph';
import type { Link } from './scene';

export type LinkLook = Pick<Link, 'edge' | 'width' | 'colour' | 'isDashed'>;

/** An edge is dashed unless it has one of these types: one without which the dependent does not work. */
const FIRM_TYPES = new Set(['build', 'runtime', 'added', 'unchanged']);
/** So that a view whose heaviest edge is light has no thick arrow. */
const MIN_HEAVIEST = 30;

export function isFirm({ types }: ViewEdge): boolean {
  return types.some((type) => FIRM_TYPES.has(type));
}

export function createLinkLooks({ edges }: Diagram): (edge: ViewEdge) => LinkLook {
  const heaviest = edges.reduce((most, { weight }) => Math.max(most, weight), MIN_HEAVIEST);
  return (edge) => ({
    edge,
    width: (edge.back ? 1.6 : 1.1) + 2.8 * Math.sqrt((edge.weight - 1) / heaviest),
    colour: colourOf(edge),
    isDashed: edge.cut || !isFirm(edge),
  });
}

function colourOf({ types, cut, back }: ViewEdge): Link['colour'] {
  const isAdded = types.includes('added');
  const isRemoved = types.includes('removed');
  if (isAdded || isRemoved) return isAdded && isRemoved ? 'warn' : isAdded ? 'good' : 'bad';
  return cut ? 'bad' : back ? 'cycle' : 'edge';
}
