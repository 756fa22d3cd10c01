/** The cells that each frame spans. */
import { getOrCreate } from '@/lib/collections/collections';
import type { Tile } from './types';

export interface Span {
  id: string;
  /** The frames around it, outermost first. */
  outer: string[];
  tiles: number[];
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** A frame comes after the one around it. Call `fitSpan` to give each its cells. */
export function spansOf(tiles: readonly Pick<Tile, 'path'>[]): Span[] {
  const spans = new Map<string, Span>();
  tiles.forEach(({ path }, tile) =>
    path.forEach((id, depth) => {
      const create = (): Span => ({ id, outer: path.slice(0, depth), tiles: [], left: 0, right: 0, top: 0, bottom: 0 });
      getOrCreate(spans, id, create).tiles.push(tile);
    }),
  );
  return [...spans.values()];
}

export function fitSpan(span: Span, columnOf: Int32Array, rowOf: Int32Array): void {
  span.left = span.right = columnOf[span.tiles[0]!]!;
  span.top = span.bottom = rowOf[span.tiles[0]!]!;
  for (const tile of span.tiles) {
    span.left = Math.min(span.left, columnOf[tile]!);
    span.right = Math.max(span.right, columnOf[tile]!);
    span.top = Math.min(span.top, rowOf[tile]!);
    span.bottom = Math.max(span.bottom, rowOf[tile]!);
  }
}
