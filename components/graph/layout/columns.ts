/** A focus or a path: the view says which column each tile is in, and the layout only orders them. */
import { clamp, sum, type Size } from './geometry';
import { ROW } from './grid';
import { orderColumns } from './order';
import type { Cells, LayoutEdge, Tile } from './types';

const COLUMN_GAP = { least: 56, most: 200 };
const MAX_BOX_WIDTH = 250;
/** Narrower boxes hold too few letters to be told apart, so more columns pan instead. */
const MIN_BOX_WIDTH = 150;

export function boxWidthInColumns(columnCount: number, width: number): number {
  return clamp(Math.floor(width / (1.45 * columnCount - 0.35)), MIN_BOX_WIDTH, MAX_BOX_WIDTH);
}

/** `columns` contains indexes into the tiles. Returns the chosen cells. */
export function placeColumns(
  tiles: Tile[],
  columns: number[][],
  edges: LayoutEdge[],
  room: Size,
  previous: Cells | undefined,
): Cells {
  const rowBefore = (tile: number): number => previous?.get(tiles[tile]!.id)?.row ?? Number.MAX_SAFE_INTEGER;
  // Where the neighbours leave a choice, arrows within a column are then short and point down.
  const byLayer = columns.map((column) => column.toSorted((a, b) => tiles[b]!.layer - tiles[a]!.layer));
  const ordered = orderColumns(byLayer, edges, tiles.length).map((column) =>
    column.sort((a, b) => rowBefore(a) - rowBefore(b)).map((tile) => tiles[tile]!),
  );
  const widths = ordered.map((column) => Math.max(...column.map(({ width }) => width)));
  const gap = clamp(Math.floor((room.width - sum(widths)) / columns.length), COLUMN_GAP.least, COLUMN_GAP.most);
  const cells: Cells = new Map();
  let x = 0;
  ordered.forEach((inColumn, column) => {
    let y = -Math.round(sum(inColumn.map(({ height }) => height + ROW.gap)) / 2);
    inColumn.forEach((tile, row) => {
      tile.place(x + Math.round((widths[column]! - tile.width) / 2), y);
      cells.set(tile.id, { column, row });
      y += tile.height + ROW.gap;
    });
    x += widths[column]! + gap;
  });
  return cells;
}
