/** Improves a small layout by simulated annealing: short edges that point right and seldom cross, and air between boxes. */
import { seededRandom } from '@/lib/model/random';
import type { Cell, LayoutEdge } from './types';

/** Beyond this the gain cannot be seen, and the time can. */
export const MAX_ANNEALED_NODES = 120;

const MOVES_PER_NODE = 350;
const TEMPERATURE = { first: 2.5, last: 0.08 };
const COST = {
  column: 0.7,
  row: 0.22,
  sameColumn: 3.5,
  backward: 6,
  crossing: 0.45,
  throughBox: 0.9,
  touching: 2.2,
  offCentre: 0.03,
};
/** Crossings are slow to count, and are left uncounted for a move that is this much too dear without them. */
const HOPELESS_MARGIN = 1;
/** An edge that is not drawn only has a say in who stands left of whom. */
const UNDRAWN_SHARE = 0.5;

export function anneal(cells: Cell[], edges: LayoutEdge[], columns: number, rows: number): Cell[] {
  const board = new Board(cells, edges, columns, rows);
  const random = seededRandom(1);
  const within = (value: number, reach: number, size: number): number =>
    Math.min(Math.max(value + Math.round((2 * random() - 1) * reach), 0), size - 1);
  const moves = MOVES_PER_NODE * cells.length;
  for (let move = 0; move < moves; move++) {
    const temperature = TEMPERATURE.first * (TEMPERATURE.last / TEMPERATURE.first) ** (move / moves);
    const node = move % cells.length;
    const column = board.columnOf[node]!;
    const row = board.rowOf[node]!;
    const toColumn = within(column, 1.4, columns);
    const toRow = within(row, random() < 0.3 ? rows : 2.4, rows);
    const other = board.nodeAt(toColumn, toRow);
    if (other === node) continue;
    let allowance = board.placeCost(node) + board.placeCost(other) - temperature * Math.log(random());
    board.swap(node, toColumn, toRow);
    allowance -= board.placeCost(node) + board.placeCost(other);
    const crossingsAfter =
      allowance > -HOPELESS_MARGIN ? board.crossingCost(node) + board.crossingCost(other) : Infinity;
    if (crossingsAfter <= allowance) continue;
    board.swap(node, column, row);
    if (
      crossingsAfter < Infinity &&
      crossingsAfter <= allowance + board.crossingCost(node) + board.crossingCost(other)
    ) {
      board.swap(node, toColumn, toRow);
    }
  }
  return cells.map((_, node) => ({ column: board.columnOf[node]!, row: board.rowOf[node]! }));
}

interface Pull {
  from: number;
  to: number;
  strength: number;
}

class Board {
  readonly columnOf: Int32Array;
  readonly rowOf: Int32Array;
  private readonly occupants: Int32Array;
  private readonly drawn: Pull[];
  private readonly drawnAt: Pull[][];
  private readonly undrawnAt: Pull[][];

  constructor(
    cells: Cell[],
    edges: LayoutEdge[],
    columns: number,
    private readonly rows: number,
  ) {
    this.columnOf = Int32Array.from(cells, ({ column }) => column);
    this.rowOf = Int32Array.from(cells, ({ row }) => row);
    this.occupants = new Int32Array(columns * rows).fill(-1);
    cells.forEach(({ column, row }, node) => (this.occupants[column * rows + row] = node));

    const drawn = edges.filter((edge) => edge.drawn);
    const typical = drawn.reduce((sum, { weight }) => sum + weight, 0) / drawn.length;
    const toPull = ({ from, to, weight }: LayoutEdge): Pull => ({ from, to, strength: (weight / typical) ** 0.3 });
    const byNode = (pulls: Pull[]): Pull[][] =>
      cells.map((_, node) => pulls.filter(({ from, to }) => from === node || to === node));
    this.drawn = drawn.map(toPull);
    this.drawnAt = byNode(this.drawn);
    this.undrawnAt = byNode(
      edges
        .filter((edge) => !edge.drawn)
        .slice(0, 2 * drawn.length)
        .map(toPull),
    );
  }

  /** -1 for a free cell. */
  nodeAt(column: number, row: number): number {
    return row < 0 || row >= this.rows ? -1 : this.occupants[column * this.rows + row]!;
  }

  /** Moves the node to a cell, and whatever is there to the node's. */
  swap(node: number, column: number, row: number): void {
    const other = this.nodeAt(column, row);
    this.put(other, this.columnOf[node]!, this.rowOf[node]!);
    this.put(node, column, row);
  }

  placeCost(node: number): number {
    if (node < 0) return 0;
    const { columnOf, rowOf } = this;
    const column = columnOf[node]!;
    const row = rowOf[node]!;
    let cost = COST.offCentre * Math.abs(row - this.rows / 2);
    if (this.nodeAt(column, row - 1) >= 0) cost += COST.touching;
    if (this.nodeAt(column, row + 1) >= 0) cost += COST.touching;
    for (const pull of this.drawnAt[node]!) {
      const across = columnOf[pull.to]! - columnOf[pull.from]!;
      const direction = across > 0 ? 0 : across === 0 ? COST.sameColumn : COST.backward;
      const length =
        COST.column * Math.max(Math.abs(across) - 1, 0) + COST.row * Math.abs(rowOf[pull.to]! - rowOf[pull.from]!);
      cost += pull.strength * (direction + length);
    }
    for (const { from, to, strength } of this.undrawnAt[node]!) {
      cost += UNDRAWN_SHARE * strength * (1 - Math.sign(columnOf[to]! - columnOf[from]!));
    }
    return cost;
  }

  crossingCost(node: number): number {
    let cost = 0;
    if (node >= 0)
      for (const pull of this.drawnAt[node]!)
        cost += COST.crossing * this.crossingsOf(pull) + COST.throughBox * this.boxesOn(pull);
    return cost;
  }

  private boxesOn({ from, to }: Pull): number {
    const across = this.columnOf[to]! - this.columnOf[from]!;
    const down = this.rowOf[to]! - this.rowOf[from]!;
    let count = 0;
    for (let step = 1; step < Math.abs(across); step++) {
      const row = this.rowOf[from]! + Math.round((down * step) / Math.abs(across));
      if (this.nodeAt(this.columnOf[from]! + Math.sign(across) * step, row) >= 0) count++;
    }
    return count;
  }

  private put(node: number, column: number, row: number): void {
    this.occupants[column * this.rows + row] = node;
    if (node < 0) return;
    this.columnOf[node] = column;
    this.rowOf[node] = row;
  }

  /** Of straight lines, which stand in well enough for the routed ones. */
  private crossingsOf({ from, to }: Pull): number {
    const { columnOf: x, rowOf: y } = this;
    const x1 = x[from]!;
    const y1 = y[from]!;
    const dx = x[to]! - x1;
    const dy = y[to]! - y1;
    let count = 0;
    for (const other of this.drawn) {
      const ax = x[other.from]! - x1;
      const ay = y[other.from]! - y1;
      const bx = x[other.to]! - x1;
      const by = y[other.to]! - y1;
      if ((dx * ay - dy * ax) * (dx * by - dy * bx) >= 0) continue;
      if ((ax * by - ay * bx) * ((ax - dx) * (by - dy) - (ay - dy) * (bx - dx)) < 0) count++;
    }
    return count;
  }
}
