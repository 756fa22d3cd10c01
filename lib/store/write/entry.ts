import { hash } from 'node:crypto';
import type { AssembledTarget } from '@/lib/model/assembled';
import { UNSET_VALUES } from '@/lib/model/target-fields';
import { HASH_BYTES, SHAPE_FIELDS, type Shape } from '../blocks';

/** A target whose label, parent and edges are in the project's ids, which never change. */
export interface Entry {
  target: AssembledTarget;
  labelId: number;
  /** 0 for none. */
  parentId: number;
  shape: HashedShape;
  edges: Buffer;
  /** In hex. */
  hash: string;
  /** 0 until it is found or stored. */
  rowId: number;
}

export interface HashedShape {
  fields: Shape;
  hash: string;
}

/** Changing what is hashed is safe for stored data, but the next import of each project then shares no row. */
export function toEntry(
  target: AssembledTarget,
  shape: HashedShape,
  labelId: number,
  parentId: number,
  edges: Buffer,
): Entry {
  let content = `${labelId} ${parentId} ${shape.hash}${target.attributes}${edges.toString('base64')}`;
  for (const { path, role, sizeBytes, linksTo, digest } of target.files)
    content += `\0${path}\0${role} ${sizeBytes}\0${linksTo ?? '\x01'}\0${digest ?? '\x01'}`;
  return { target, labelId, parentId, shape, edges, hash: hashOf(content), rowId: 0 };
}

/** Neighbours in label order mostly have one shape, so the previous target's shape is reused if it matches. */
export function shapeOf(target: AssembledTarget, before: HashedShape | undefined): HashedShape {
  if (before && SHAPE_FIELDS.every((field) => before.fields[field.key] === valueOf(target, field))) return before;
  const fields: Record<string, unknown> = {};
  for (const field of SHAPE_FIELDS) fields[field.key] = valueOf(target, field);
  return { fields: fields as Shape, hash: hashOf(JSON.stringify(fields)) };
}

function valueOf(target: AssembledTarget, { name, type }: (typeof SHAPE_FIELDS)[number]): unknown {
  return target[name] ?? UNSET_VALUES[type];
}

function hashOf(content: string): string {
  return hash('sha256', content).slice(0, 2 * HASH_BYTES);
}
