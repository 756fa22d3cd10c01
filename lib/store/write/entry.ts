import { hash } from 'node:crypto';
import type { AssembledTarget } from '@/lib/model/assembled';
import { HASH_BYTES, type Shape } from '../blocks';

/** A target whose label, parent and edges are in the project's ids, which never change. */
export interface Entry {
  target: AssembledTarget;
  labelId: number;
  /** 0 for none. */
  parentId: number;
  /** As JSON. */
  shape: string;
  edges: Buffer;
  /** In hex. */
  hash: string;
  /** 0 until it is found or stored. */
  rowId: number;
}

const NONE: string[] = [];

/** Changing what is hashed is safe for stored data, but the next import of each project then shares no row. */
export function toEntry(target: AssembledTarget, labelId: number, parentId: number, edges: Buffer): Entry {
  const shape = shapeJsonOf(target);
  let content = `${labelId} ${parentId} ${shape}${target.attributes}${edges.toString('base64')}`;
  for (const { path, role, sizeBytes, linksTo, digest } of target.files)
    content += `\0${path}\0${role} ${sizeBytes}\0${linksTo ?? '\x01'}\0${digest ?? '\x01'}`;
  return { target, labelId, parentId, shape, edges, hash: hash('sha256', content).slice(0, 2 * HASH_BYTES), rowId: 0 };
}

export function shapeOf(target: AssembledTarget): Shape {
  return {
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
}

let latest = { values: [] as unknown[], json: '' };

/** Neighbours in label order mostly have one shape, which is then spelled out once. */
function shapeJsonOf(target: AssembledTarget): string {
  const shape = shapeOf(target);
  const values = Object.values(shape);
  if (values.some((value, at) => value !== latest.values[at])) latest = { values, json: JSON.stringify(shape) };
  return latest.json;
}
