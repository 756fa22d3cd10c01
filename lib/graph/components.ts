import { groupBy } from '@/lib/collections/collections';
import { buildAdjacency, forEachLink, type Adjacency } from './adjacency';

/**
 * Strongly connected components, by Tarjan's algorithm with an explicit stack. Returns each node's component. A
 * component's number is above those of all the components that it reaches.
 */
export function findComponents({ offsets, nodes }: Adjacency): Int32Array {
  const nodeCount = offsets.length - 1;
  const component = new Int32Array(nodeCount).fill(-1);
  const visitOrder = new Uint32Array(nodeCount);
  const lowest = new Uint32Array(nodeCount);
  const nextLink = offsets.slice();
  const unassigned: number[] = [];
  const calls: number[] = [];
  let visits = 0;
  let componentCount = 0;
  const enter = (node: number): void => {
    visitOrder[node] = lowest[node] = ++visits;
    unassigned.push(node);
    calls.push(node);
  };

  for (let root = 0; root < nodeCount; root++) {
    if (visitOrder[root] === 0) enter(root);
    for (let node = calls.at(-1); node !== undefined; node = calls.at(-1)) {
      if (nextLink[node]! < offsets[node + 1]!) {
        const other = nodes[nextLink[node]!++]!;
        if (visitOrder[other] === 0) enter(other);
        else if (component[other] === -1) lowest[node] = Math.min(lowest[node]!, visitOrder[other]!);
        continue;
      }
      calls.pop();
      const caller = calls.at(-1);
      if (caller !== undefined) lowest[caller] = Math.min(lowest[caller]!, lowest[node]!);
      if (lowest[node] !== visitOrder[node]) continue;
      while (component[node] === -1) component[unassigned.pop()!] = componentCount;
      componentCount++;
    }
  }
  return component;
}

/** The nodes, each after all that it reaches in other components. */
export function fromLeaves(component: Int32Array): Uint32Array {
  const nodes = Uint32Array.from(component.keys());
  return buildAdjacency(component.length, component, nodes, nodes).nodes;
}

/** The sets of two or more nodes that all reach each other, largest first. */
export function findCycles(adjacency: Adjacency): number[][] {
  const component = findComponents(adjacency);
  const sizes = new Uint32Array(component.length);
  for (const number of component) sizes[number]!++;
  const onCycles = [...component.keys()].filter((node) => sizes[component[node]!]! > 1);
  return [...groupBy(onCycles, (node) => component[node]).values()].sort((a, b) => b.length - a.length);
}

/** For each node, the longest chain of dependencies below it, where a cycle counts as one node. */
export function findDepths(adjacency: Adjacency): Uint32Array {
  const component = findComponents(adjacency);
  const depths = new Uint32Array(component.length);
  for (const node of fromLeaves(component)) {
    const own = component[node]!;
    forEachLink(adjacency, node, (other) => {
      if (component[other] !== own) depths[own] = Math.max(depths[own]!, depths[component[other]!]! + 1);
    });
  }
  return Uint32Array.from(component, (number) => depths[number]!);
}
