interface Ordered {
  layer: number;
  usedBy: number;
}

/**
 * The indexes of the nodes, dependencies before their dependents. Where a row needs a column, only the edges that close
 * a cycle then lie above the diagonal.
 */
export function orderForMatrix(nodes: readonly Ordered[]): number[] {
  return [...nodes.keys()].sort((a, b) => nodes[a]!.layer - nodes[b]!.layer || nodes[b]!.usedBy - nodes[a]!.usedBy);
}
