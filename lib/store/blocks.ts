/** Target rows by column, as a pack stores them and as graphs are loaded. Stored data depends on these layouts. */
import type { Target } from '@/lib/graph/target-graph';

/** What many targets have in common, and so is given once for all of them. */
export type Shape = Omit<Target, 'label' | 'system' | 'parent' | 'labelId' | 'rowIds'>;

/** Stored as deflated JSON. Each list but `shapes` has an entry for each row. */
export interface TargetColumns {
  ids: number[];
  labelIds: number[];
  labels: string[];
  /** 0 for none. */
  parentIds: number[];
  shapeNumbers: number[];
  shapes: Shape[];
  /** How many bytes of the block's edges are the row's. */
  edgeLengths: number[];
}

export interface TargetBlock extends TargetColumns {
  /** The `edges` of the rows, one after another. */
  edges: Buffer;
}

/** Stored as deflated JSON. Each list but the last has an entry for each file of each row. */
export interface FileBlock {
  rowIds: number[];
  paths: string[];
  /** 1 for an output. */
  roles: number[];
  /** -1 where it is not known. */
  sizes: number[];
  digests: (string | null)[];
  idsWithoutFiles: number[];
}

/** The `hashes` of a block are those of its rows, one after another. */
export const HASH_BYTES = 16;
