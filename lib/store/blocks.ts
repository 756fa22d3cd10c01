/** Target rows by column, as a pack stores them and as graphs are loaded. Stored data depends on these layouts. */
import { TARGET_FIELDS, type FieldName, type TargetFields } from '@/lib/model/target-fields';

/** The fields that many targets have in common, stored once for all of them. Older packs lack a field added later. */
export type Shape = Omit<TargetFields, 'owners'> & { declaredOwners: string[] };

/** Each field with its key in a shape. Released packs have `owners` under another name. */
export const SHAPE_FIELDS = TARGET_FIELDS.map((field) => ({ ...field, key: shapeKeyOf(field.name) }));

function shapeKeyOf(name: FieldName): keyof Shape {
  return name === 'owners' ? 'declaredOwners' : name;
}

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
  /** -1 if it is not known. */
  sizes: number[];
  digests: (string | null)[];
  idsWithoutFiles: number[];
}

/** The `hashes` of a block are those of its rows, one after another. */
export const HASH_BYTES = 16;
