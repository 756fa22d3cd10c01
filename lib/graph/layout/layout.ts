/** Places boxes on a grid. Boxes in different cells cannot overlap, and free cells leave room for a view to grow. */
import { anneal, MAX_ANNEALED_NODES } from './anneal';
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
  const drawn = edges.filter((edge) => edge.drawn);
  const columns = hasColumns
    ? wrapGivenColumns(input, rows)
    : rankIntoColumns(nodes.length, drawn, Math.ceil(screen.columns * scale), rows);

  const spread = spreadOverRows(orderColumns(columns, drawn, nodes.length), rows, hasColumns ? 1 : 2);
  const isAnnealed = !hasColumns && drawn.length > 0 && nodes.length <= MAX_ANNEALED_NODES;
  const placed = isAnnealed ? anneal(spread, edges, columns.length, rows) : spread;
  const cells = new Map(nodes.map(({ id }, node) => [id, placed[node]!]));
  const clamp = (value: number, low: number, high: number): number => Math.floor(Math.min(Math.max(value, low), high));
  return {
    cells,
    columnPitch: clamp((viewport.width - MARGIN.x) / columns.length, COLUMN_PITCH.narrowest, COLUMN_PITCH.widest),
    rowPitch: clamp((viewport.height - MARGIN.y) / rows, ROW_PITCH.lowest, ROW_PITCH.highest),
  };
}

/** With a free cell between neighbours, edges have room to pass and an opened group has room beside it. */
function spreadOverRows(columns: number[][], rows: number, widestStep: number): Cell[] {
  const cells: Cell[] = [];
  columns.forEach((members, column) => {
    const step = Math.min((rows - 1) / Math.max(members.length - 1, 1), widestStep);
    const top = Math.floor((rows - 1 - step * (members.length - 1)) / 2 + 0.01);
    members.forEach((node, at) => (cells[node] = { column, row: top + Math.round(at * step) }));
  });
  return cells;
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
