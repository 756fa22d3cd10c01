import { hash } from 'node:crypto';
import type { AssembledTarget } from '@/lib/model/assembled';
import { HASH_BYTES, type Shape } from '../blocks';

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

const NONE: string[] = [];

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

/** Neighbours in label order mostly have one shape, so that of the target before is given again if it fits. */
export function shapeOf(target: AssembledTarget, before: HashedShape | undefined): HashedShape {
  const fields: Shape = {
    kind: target.kind,
    folder: target.folder,
    version: target.version ?? null,
    library: target.library ?? null,
    origin: target.origin ?? null,
    definedIn: target.definedIn ?? null,
    level: target.level ?? null,
    external: target.external ?? false,
    test: target.test ?? false,
    generator: target.generator ?? false,
    tags: target.tags ?? NONE,
    aliases: target.aliases ?? NONE,
    declaredOwners: target.owners ?? NONE,
  };
  return before && isSame(fields, before.fields) ? before : { fields, hash: hashOf(JSON.stringify(fields)) };
}

function isSame(one: Shape, other: Shape): boolean {
  let key: keyof Shape;
  for (key in one) if (one[key] !== other[key]) return false;
  return true;
}

function hashOf(content: string): string {
  return hash('sha256', content).slice(0, 2 * HASH_BYTES);
}
