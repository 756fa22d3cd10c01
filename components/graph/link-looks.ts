import type { Diagram, ViewEdge } from '@/lib/api/graph';
import { isFirm } from '@/lib/graph/firm-edges';
import type { Link } from './scene';

export type LinkLook = Pick<Link, 'edge' | 'width' | 'strength' | 'colour' | 'isDashed'>;

/** An arrow of full width has at least this many edges, and this many times the mean, so that few are thick. */
const FULL_WIDTH = { weight: 30, timesMean: 8 };

export function createLinkLooks({ edges }: Diagram): (edge: ViewEdge) => LinkLook {
  const mean = edges.reduce((sum, { weight }) => sum + weight, 0) / edges.length;
  const least = Math.max(FULL_WIDTH.weight, FULL_WIDTH.timesMean * mean);
  const heaviest = edges.reduce((most, { weight }) => Math.max(most, weight), least);
  return (edge) => {
    const share = Math.min((edge.weight - 1) / heaviest, 1);
    return {
      edge,
      width: (edge.back ? 1.5 : 1.1) + 2.6 * share ** 0.7,
      // If all weights are similar, no arrow should look faint.
      strength: Math.min(Math.sqrt(edge.weight / (2 * mean)), 1),
      colour: colourOf(edge),
      isDashed: edge.cut || !isFirm(edge.types),
    };
  };
}

function colourOf({ types, cut, back }: ViewEdge): Link['colour'] {
  const isAdded = types.includes('added');
  const isRemoved = types.includes('removed');
  if (isAdded || isRemoved) return isAdded && isRemoved ? 'warn' : isAdded ? 'good' : 'bad';
  return cut ? 'bad' : back ? 'cycle' : 'edge';
}
