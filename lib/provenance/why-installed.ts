import { maskEdges } from '@/lib/graph/target-graph';
import { pathTo, walk, type Walk } from '@/lib/graph/walk';
import type { Image } from './image';

export const RECOMMENDS = 'recommends';

/** From the requested packages, over installed ones. */
export function walkFromRequested(image: Image, follow: 'all' | 'depends' = 'all'): Walk {
  const edges = follow === 'all' ? undefined : maskEdges(image.graph, [], [RECOMMENDS]);
  return walk(image.graph.deps, image.requested, { avoided: image.notInstalled, edges });
}

/** A shortest chain. On a tie, a chain of only `depends` edges wins. Empty if none leads there. */
export function chainTo(image: Image, node: number): { chain: number[]; isOnlyRecommended: boolean } {
  const any = pathTo(walkFromRequested(image), node);
  const firm = pathTo(walkFromRequested(image, 'depends'), node);
  return { chain: firm.length === any.length ? firm : any, isOnlyRecommended: any.length > 0 && firm.length === 0 };
}

/** The package, and all that are in the image only because of it. */
export function leavingWith(image: Image, node: number): number[] {
  const { deps } = image.graph;
  const reached = walkFromRequested(image).distance;
  const below = walk(deps, [node], { avoided: image.notInstalled });
  // A package that no request explains was installed by something unknown, so assume that it stays.
  const staying = [
    ...image.requested,
    ...image.installed.filter((other) => reached[other] === -1 && below.distance[other] === -1),
  ];
  const avoided = image.notInstalled.with(node, 1);
  const kept = walk(
    deps,
    staying.filter((other) => other !== node),
    { avoided },
  ).distance;
  return Array.from(below.order).filter((other) => kept[other] === -1);
}
