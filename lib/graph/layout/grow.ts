import { groupBy } from '@/lib/model/collections';
import type { Cell, Layout, LayoutInput } from './types';

/** A step sideways costs as much as this many steps up or down, since a box is wider than it is high. */
const COLUMN_COST = 3;
/** For each row beyond those in use, so that a view grows into its gaps before it grows off the screen. */
const OVERHANG_COST = 4;
/** How far to either side the contents of an opened group may spread. */
const SPILL_COLUMNS = 2;

/** Keeps every node that `previous` has where it was, and gives each new one the nearest free cell. */
export function growLayout({ nodes, edges }: LayoutInput, previous: Layout): Layout {
  const cells = new Map(
    nodes.flatMap(({ id }) => (previous.cells.has(id) ? [[id, previous.cells.get(id)!] as const] : [])),
  );
  const taken = new Set([...cells.values()].map(keyOf));
  const allRows = [...previous.cells.values()].map(({ row }) => row);
  const rows = { first: Math.min(...allRows), last: Math.max(...allRows) };
  /** Which of the view's columns each column of the grid holds. They never share one. */
  const holders = new Map(
    nodes.flatMap(({ id, column }) => (cells.has(id) ? [[cells.get(id)!.column, column] as const] : [])),
  );
  const linked = groupBy(
    edges.filter(({ drawn }) => drawn).flatMap(({ from, to }) => [[from, to] as const, [to, from] as const]),
    ([node]) => node,
  );
  // A group that closes has the cells of what it held to choose from.
  const vacated = [...previous.cells].find(([id]) => !cells.has(id))?.[1];

  const wantedCell = (node: number): Cell => {
    const { openedFrom, column } = nodes[node]!;
    const source = openedFrom === null ? vacated : previous.cells.get(openedFrom);
    if (source && (holders.get(source.column) ?? column) === column) return source;
    const near = (linked.get(node) ?? []).flatMap(([, other]) => cells.get(nodes[other]!.id) ?? []);
    const row = near.length > 0 ? mean(near.map((cell) => cell.row)) : (rows.first + rows.last) / 2;
    const own = [...holders].find(([, holder]) => holder === column)?.[0];
    const outermost = column! < 0 ? Math.min(0, ...holders.keys()) - 1 : Math.max(-1, ...holders.keys()) + 1;
    return { column: own ?? outermost, row: Math.round(row) };
  };

  const added = [...nodes.keys()].filter((node) => !cells.has(nodes[node]!.id));
  for (const node of added.sort((a, b) => Math.abs(nodes[a]!.column ?? 0) - Math.abs(nodes[b]!.column ?? 0))) {
    const { id, column, openedFrom } = nodes[node]!;
    const isFree = (cell: Cell): boolean => !taken.has(keyOf(cell)) && (holders.get(cell.column) ?? column) === column;
    const cell = nearestFree(wantedCell(node), isFree, rows, openedFrom === null ? 0 : SPILL_COLUMNS);
    cells.set(id, cell);
    taken.add(keyOf(cell));
    holders.set(cell.column, column);
  }
  return { ...previous, cells };
}

function nearestFree(
  wanted: Cell,
  isFree: (cell: Cell) => boolean,
  rows: { first: number; last: number },
  reach: number,
): Cell {
  let best = { cell: wanted, cost: Infinity };
  for (let away = 0; away < best.cost; away++) {
    for (const row of [wanted.row + away, wanted.row - away]) {
      const overhang = Math.max(rows.first - row, row - rows.last, 0);
      for (let column = wanted.column - reach; column <= wanted.column + reach; column++) {
        const cost = Math.hypot(away, COLUMN_COST * (column - wanted.column)) + OVERHANG_COST * overhang;
        if (cost < best.cost && isFree({ column, row })) best = { cell: { column, row }, cost };
      }
    }
  }
  return best.cell;
}

function keyOf({ column, row }: Cell): string {
  return `${column},${row}`;
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}
