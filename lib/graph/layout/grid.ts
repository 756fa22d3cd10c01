import type { LayoutInput } from './types';

/** In pixels. Below the narrowest pitch a box holds too few letters to be told from its neighbours. */
export const COLUMN_PITCH = { narrowest: 196, usual: 216, widest: 320 };
export const ROW_PITCH = { lowest: 50, highest: 56 };
export const MARGIN = { x: 8, y: 60 };
const MIN_COLUMNS = 5;

/** How many boxes fit a viewport at full size. */
export function gridOf({ width, height }: LayoutInput['viewport']): { columns: number; rows: number } {
  return {
    columns: Math.max(Math.floor((width - MARGIN.x) / COLUMN_PITCH.usual), MIN_COLUMNS),
    rows: Math.max(Math.floor((height - MARGIN.y) / ROW_PITCH.lowest), 4),
  };
}
