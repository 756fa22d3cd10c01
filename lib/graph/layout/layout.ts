/** Places boxes on a grid. Boxes in different cells cannot overlap, and free cells leave room for a view to grow. */
import { COLUMN_PITCH, gridOf, MARGIN, ROW_PITCH } from './grid';
import { growLayout } from './grow';
import { orderColumns } from './order';
import { rankIntoColumns, splitEvenly } from './rank';
import type { Cell, Layout, LayoutInput } from './types';

/** How full a fresh grid may be. */
const FILL = 0.7;

export function layOut(input: LayoutInput): Layout {
  if (input.previous) return growLayout(input, input.previous);
  const { nodes, edges, viewport } = input;
  const screen = gridOf(viewport);
  const hasColumns = nodes.some(({ column }) => column !== null);
  // A view too large for the screen keeps the screen's shape.
  const scale = Math.max(Math.sqrt(nodes.length / (FILL * screen.columns * screen.rows)), 1);
  const rows = Math.ceil(screen.rows * (hasColumns && scale < 2 ? 1 : scale));
  const columns = hasColumns
    ? wrapGivenColumns(input, rows)
    : rankIntoColumns(nodes.length, edges, Math.ceil(screen.columns * scale), rows);

  const cells = new Map<string, Cell>();
  orderColumns(columns, edges, nodes.length).forEach((members, column) => {
    // With a free cell between neighbours, edges have room to pass and an opened group has room beside it.
    const step = Math.min((rows - 1) / Math.max(members.length - 1, 1), hasColumns ? 1 : 2);
    const top = Math.floor((rows - 1 - step * (members.length - 1)) / 2 + 0.01);
    members.forEach((node, at) => cells.set(nodes[node]!.id, { column, row: top + Math.round(at * step) }));
  });
  const clamp = (value: number, low: number, high: number): number => Math.floor(Math.min(Math.max(value, low), high));
  return {
    cells,
    columnPitch: clamp((viewport.width - MARGIN.x) / columns.length, COLUMN_PITCH.narrowest, COLUMN_PITCH.widest),
    rowPitch: clamp((viewport.height - MARGIN.y) / rows, ROW_PITCH.lowest, ROW_PITCH.highest),
  };
}

function wrapGivenColumns({ nodes }: LayoutInput, rows: number): number[][] {
  const given = [...new Set(nodes.map(({ column }) => column!))].sort((a, b) => a - b);
  return given.flatMap((column) =>
    splitEvenly(
      [...nodes.keys()].filter((node) => nodes[node]!.column === column),
      rows,
    ),
  );
}
