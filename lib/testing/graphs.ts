import fc from 'fast-check';
import { buildAdjacency, transpose } from '@/lib/graph/adjacency';
import { createTargetGraph, type Target } from '@/lib/graph/target-graph';

/** From, to, and an index into EDGE_TYPES. */
export type Edge = [from: number, to: number, type?: number];
export interface Shape {
  nodeCount: number;
  edges: Edge[];
}

export const EDGE_TYPES = ['build', 'dev', 'recommends'];

export function graphOf({ nodeCount, edges }: Shape, fieldsOf: (node: number) => Partial<Target> = () => ({})) {
  const targets = Array.from({ length: nodeCount }, (_, node) => ({
    label: `t${String(node).padStart(6, '0')}`,
    system: 'test',
    kind: 'lib',
    folder: '',
    labelId: node,
    rowIds: [node],
    parent: -1,
    version: null,
    library: null,
    origin: null,
    definedIn: null,
    level: null,
    external: false,
    test: false,
    generator: false,
    tags: [],
    aliases: [],
    declaredOwners: [],
    ...fieldsOf(node),
  }));
  const list = {
    from: edges.map(([from]) => from),
    to: edges.map(([, to]) => to),
    kinds: edges.map(([, , type]) => type ?? 0),
  };
  return createTargetGraph(
    targets,
    EDGE_TYPES.map((type) => ({ type, via: null })),
    list,
  );
}

export function fileIndexOf(nodeCount: number, entries: [node: number, role: 'source' | 'output', path: string][]) {
  const paths = [...new Set(entries.map(([, , path]) => path))].sort();
  const targetsOfFile = buildAdjacency(
    paths.length,
    entries.map(([, , path]) => paths.indexOf(path)),
    entries.map(([node]) => node),
    [...entries.keys()],
  );
  return {
    paths,
    targetsOfFile,
    filesOfTarget: transpose(targetsOfFile, nodeCount),
    fileOfDigest: new Map(),
    entryIsOutput: Uint8Array.from(entries, ([, role]) => Number(role === 'output')),
    entrySizes: Float64Array.from(entries, () => -1),
  };
}

export const SHAPES: Shape[] = [
  // A cycle with a tail, a diamond with a short cut, a self-edge with a doubled edge, and a hub.
  {
    nodeCount: 4,
    edges: [
      [0, 1],
      [1, 2],
      [2, 0],
      [2, 3],
    ],
  },
  {
    nodeCount: 5,
    edges: [
      [0, 1],
      [0, 2],
      [1, 3],
      [2, 3],
      [3, 4],
      [0, 3],
    ],
  },
  {
    nodeCount: 2,
    edges: [
      [0, 0],
      [0, 1],
      [0, 1, 1],
    ],
  },
  { nodeCount: 40, edges: Array.from({ length: 39 }, (_, at): Edge => [at + 1, 0]) },
];

export const LONG_CHAIN: Shape = {
  nodeCount: 100_000,
  edges: Array.from({ length: 99_999 }, (_, at): Edge => [at, at + 1]),
};

export const anyShape: fc.Arbitrary<Shape> = fc.integer({ min: 1, max: 14 }).chain((nodeCount) => {
  const node = fc.nat(nodeCount - 1);
  return fc.record({
    nodeCount: fc.constant(nodeCount),
    edges: fc.array(fc.tuple(node, node, fc.nat(2)), { maxLength: 35, size: 'max' }),
  });
});

/** Runs the check on each of SHAPES and on random graphs. */
export function forAllShapes(check: (shape: Shape) => void) {
  fc.assert(fc.property(anyShape, check), { examples: SHAPES.map((shape) => [shape]) });
}

/** The naive way: Floyd and Warshall. */
export function allDistances({ nodeCount, edges }: Shape) {
  const nodes = [...Array(nodeCount).keys()];
  const distance = nodes.map((from) =>
    nodes.map((to) => (from === to ? 0 : edges.some(([a, b]) => a === from && b === to) ? 1 : Infinity)),
  );
  for (const via of nodes)
    for (const a of nodes)
      for (const b of nodes) distance[a][b] = Math.min(distance[a][b], distance[a][via] + distance[via][b]);
  return distance;
}
