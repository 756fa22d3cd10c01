/** The dimensions of a map, in pixels, and how many boxes fit in a window. */
import type { Size } from './geometry';
import type { Grid } from './types';

export const MARGIN = 10;
/** Between a frame and what it holds. `title` is added at the top. */
export const FRAME = { padding: 8, title: 18, minWidth: 150 };
/** The gap between boxes. The minimum leaves room for an arrow. */
export const GAP = { x: { least: 18, most: 90 }, y: { least: 17, most: 64 } };
export const MAX_BOX_WIDTH = 164;
/** A box of a view in columns, and the gap below it. */
export const ROW = { height: 38, gap: 10 };
export const HEADING_HEIGHT = 24;

const PITCH = { x: 172, y: 72 };
/** A narrower or lower window pans. */
const LEAST = { columns: 5, rows: 3 };
/** The share of the cells that boxes fill. The rest is room for arrows and frames. */
const FILL = 0.42;
const BUDGET = { least: 14, most: 42 };

export function gridOf({ width, height }: Size): Grid {
  return {
    columns: Math.max(Math.floor((width - 2 * MARGIN) / PITCH.x), LEAST.columns),
    rows: Math.max(Math.floor((height - 2 * MARGIN) / PITCH.y), LEAST.rows),
  };
}

/** As many boxes as the window shows as a map, with readable labels. */
export function boxesFitting(viewport: Size): number {
  const { columns, rows } = gridOf(viewport);
  return Math.min(Math.max(Math.floor(FILL * columns * rows), BUDGET.least), BUDGET.most);
}

/** As many boxes as the window shows in one column. */
export function rowsFitting({ height }: Size): number {
  return Math.max(Math.floor((height - 2 * MARGIN - HEADING_HEIGHT + ROW.gap) / (ROW.height + ROW.gap)), 4);
}
