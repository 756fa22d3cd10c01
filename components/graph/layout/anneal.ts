/** Gives each tile a cell by simulated annealing: short edges that point down and seldom cross, in compact frames. */
import { seededRandom } from '@/lib/collections/random';
import { Board } from './board';
import { clamp, sum } from './geometry';
import { sliceGrid } from './slice';
import type { Cell, Grid, LayoutEdge, Tile } from './types';

/** Beyond this limit, the layout is visibly slower but not visibly better. */
const MAX_ANNEALED_TILES = 120;
/** Frames cannot pass each other later, so several first placements are tried, and the best few annealed briefly. */
const SLICINGS = { tried: 40, annealed: 4 };
const BRIEF = { movesPerTile: 50, firstTemperature: 1.5 };
const FULL = { movesPerTile: 350, firstTemperature: 5 };
const LAST_TEMPERATURE = 0.15;
/** Crossings are slow to count, so they are skipped for a move that is already too expensive by this much. */
const HOPELESS_MARGIN = 5;
const MOVES_PER_SHIFT = 40;

/** The grid grows where the frames do not fit it. */
export function chooseCells(
  tiles: readonly Pick<Tile, 'path' | 'layer' | 'isLow'>[],
  edges: LayoutEdge[],
  grid: Grid,
  effort: number,
): Cell[] {
  const random = seededRandom(1);
  const tries = tiles.some(({ path }) => path.length > 0) ? SLICINGS.tried : 1;
  const slicings = Array.from({ length: tries }, () => sliceGrid(tiles, grid, random)).filter((cells) => !!cells);
  if (slicings.length === 0)
    return chooseCells(tiles, edges, { columns: grid.columns + 1, rows: grid.rows + 1 }, effort);
  if (tiles.length > MAX_ANNEALED_TILES) return slicings[0]!;

  const board = new Board(tiles, edges, grid);
  const cheapestFirst = (placements: Cell[][]): Cell[][] =>
    placements
      .map((cells) => {
        board.cells = cells;
        return { cells, cost: sum(cells.map((_, tile) => board.placeCost(tile) + board.crossingCost(tile))) };
      })
      .sort((a, b) => a.cost - b.cost)
      .map(({ cells }) => cells);
  const improve = (cells: Cell[], { movesPerTile, firstTemperature }: typeof FULL): Cell[] => {
    board.cells = cells;
    anneal(board, effort * movesPerTile * tiles.length, firstTemperature, random);
    return board.cells;
  };
  const finalists = cheapestFirst(slicings).slice(0, SLICINGS.annealed);
  const best = tries === 1 ? finalists : cheapestFirst(finalists.map((cells) => improve(cells, BRIEF)));
  return improve(best[0]!, FULL);
}

function anneal(board: Board, moves: number, firstTemperature: number, random: () => number): void {
  const { columns, rows } = board.grid;
  const near = (value: number, size: number): number =>
    random() < 0.15 ? Math.floor(random() * size) : clamp(value + Math.round(3.6 * random() - 1.8), 0, size - 1);
  for (let move = 0; move < moves; move++) {
    const temperature = firstTemperature * (LAST_TEMPERATURE / firstTemperature) ** (move / moves);
    if (move % MOVES_PER_SHIFT === 0 && board.spans.length > 0) shiftFrame(board, temperature, random);
    const tile = move % board.columnOf.length;
    const column = board.columnOf[tile]!;
    const row = board.rowOf[tile]!;
    const toColumn = near(column, columns);
    const toRow = near(row, rows);
    const other = board.tileAt(toColumn, toRow);
    if (other === tile) continue;
    let allowance = board.placeCost(tile) + board.placeCost(other) - temperature * Math.log(random());
    board.swap(tile, toColumn, toRow);
    allowance -= board.placeCost(tile) + board.placeCost(other);
    const isPossible = allowance > -HOPELESS_MARGIN && board.isLegal(tile) && board.isLegal(other);
    const crossingsAfter = isPossible ? board.crossingCost(tile) + board.crossingCost(other) : Infinity;
    if (crossingsAfter <= allowance) continue;
    board.swap(tile, column, row);
    if (isPossible && crossingsAfter <= allowance + board.crossingCost(tile) + board.crossingCost(other))
      board.swap(tile, toColumn, toRow);
  }
}

/** Moves a whole frame by one cell. Tile by tile it would have to stretch first, which costs too much. */
function shiftFrame(board: Board, temperature: number, random: () => number): void {
  const { tiles, left, right, top, bottom } = board.spans[Math.floor(random() * board.spans.length)]!;
  const step = random() < 0.5 ? -1 : 1;
  const [across, down] = random() < 0.5 ? [step, 0] : [0, step];
  if (left + across < 0 || right + across >= board.grid.columns || top + down < 0 || bottom + down >= board.grid.rows)
    return;
  const before = board.cells;
  const after = before.map(({ column, row }, tile) =>
    tiles.includes(tile) ? { column: column + across, row: row + down } : { column, row },
  );
  const costAt = (cells: Cell[]): number => {
    board.cells = cells;
    if (!board.isLegal(tiles[0]!)) return Infinity;
    return sum(tiles.map((tile) => board.placeCost(tile) + board.crossingCost(tile)));
  };
  const cost = costAt(after);
  if (cost === Infinity) board.cells = before;
  else if (cost <= costAt(before) - temperature * Math.log(random())) board.cells = after;
}
