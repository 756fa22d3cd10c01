import type { TargetGraph } from './target-graph';
import { walk, type WalkOptions } from './walk';

/** The nodes on any shortest path to the nearest of `ends`, by their distance from `from`. Empty where there is no path. */
export function shortestPathLayers(
  graph: TargetGraph,
  from: number,
  ends: number[],
  options: WalkOptions = {},
): number[][] {
  const forward = walk(graph.deps, [from], options);
  const distances = ends.map((end) => forward.distance[end]!).filter((distance) => distance >= 0);
  if (distances.length === 0) return [];
  const length = distances.reduce((nearest, distance) => Math.min(nearest, distance));
  const backward = walk(graph.rdeps, ends, { ...options, maxDepth: length });
  const layers = Array.from({ length: length + 1 }, (): number[] => []);
  for (const node of forward.order) {
    const before = forward.distance[node]!;
    const after = backward.distance[node]!;
    if (after >= 0 && before + after === length) layers[before]!.push(node);
  }
  return layers;
}
