/** Tiles on a grid, and the readability cost of their positions. */
import { sum } from './geometry';
import { fitSpan, spansOf, type Span } from './spans';
import type { Cell, Grid, LayoutEdge, Tile } from './types';

const COST = {
  column: 0.8,
  row: 0.4,
  /** Applied to the squared length: one long arrow is harder to follow than two short ones. */
  long: 0.1,
  level: 2.6,
  upward: 8,
  crossing: 1.5,
  throughBox: 4,
  frameCell: 0.12,
  offCentre: 0.05,
  /** A row for one tile takes height from the gaps between all the others. */
  aloneInRow: 2,
  /** For each arrow of two adjacent tiles, which leave no gap to route through. */
  crowding: 0.12,
  /** The cost per row above the lowest, for a tile that a foundation needs and for a tile with no arrow. */
  aboveBand: 0.4,
  adrift: 0.15,
  /** An edge that is not drawn only affects the vertical order. */
  undrawnUpward: 0.7,
};

interface Pull {
  from: number;
  to: number;
  strength: number;
  back: boolean;
}

export class Board {
  readonly columnOf: Int32Array;
  readonly rowOf: Int32Array;
  private readonly occupants: Int32Array;
  private readonly rowCounts: Int32Array;
  private readonly drawn: Pull[];
  private readonly drawnAt: Pull[][];
  private readonly undrawnAt: Pull[][];
  private readonly sinking: number[];
  readonly spans: Span[];
  private readonly spansAt: Span[][];
  /** For each frame, the frames and the tiles that must stay outside it. */
  private readonly strangers: Map<Span, { spans: Span[]; tiles: number[] }>;

  constructor(
    tiles: readonly Pick<Tile, 'path' | 'isLow'>[],
    edges: LayoutEdge[],
    readonly grid: Grid,
  ) {
    this.columnOf = new Int32Array(tiles.length);
    this.rowOf = new Int32Array(tiles.length);
    this.occupants = new Int32Array(grid.columns * grid.rows);
    this.rowCounts = new Int32Array(grid.rows);
    this.spans = spansOf(tiles);
    this.spansAt = tiles.map(({ path }) => this.spans.filter(({ id }) => path.includes(id)));
    const areApart = (a: Span, b: Span): boolean => a !== b && !a.outer.includes(b.id) && !b.outer.includes(a.id);
    this.strangers = new Map(
      this.spans.map((span) => [
        span,
        {
          spans: this.spans.filter((other) => areApart(span, other)),
          tiles: [...tiles.keys()].filter((tile) => !span.tiles.includes(tile)),
        },
      ]),
    );

    const drawn = edges.filter((edge) => edge.drawn);
    const typical = sum(drawn.map(({ weight }) => weight)) / drawn.length || 1;
    const toPull = ({ from, to, weight, back }: LayoutEdge): Pull => ({
      from,
      to,
      back,
      strength: Math.max((weight / typical) ** 0.25, 0.6),
    });
    const byTile = (pulls: Pull[]): Pull[][] => {
      const lists = tiles.map((): Pull[] => []);
      for (const pull of pulls) for (const end of [pull.from, pull.to]) lists[end]!.push(pull);
      return lists;
    };
    this.drawn = drawn.map(toPull);
    this.drawnAt = byTile(this.drawn);
    this.sinking = tiles.map(({ isLow, path }, tile) =>
      isLow ? COST.aboveBand : path.length === 0 && this.drawnAt[tile]!.length === 0 ? COST.adrift : 0,
    );
    const undrawn = edges.filter((edge) => !edge.drawn && !edge.back).slice(0, 2 * drawn.length);
    this.undrawnAt = byTile(undrawn.map(toPull));
  }

  get cells(): Cell[] {
    return Array.from(this.columnOf, (column, tile) => ({ column, row: this.rowOf[tile]! }));
  }

  set cells(cells: Cell[]) {
    this.occupants.fill(-1);
    cells.forEach(({ column, row }, tile) => this.put(tile, column, row));
    this.rowCounts.fill(0);
    for (const { row } of cells) this.rowCounts[row]!++;
    for (const span of this.spans) fitSpan(span, this.columnOf, this.rowOf);
  }

  /** -1 for a free cell. */
  tileAt(column: number, row: number): number {
    return this.occupants[column * this.grid.rows + row]!;
  }

  /** Moves the tile to a cell, swapping it with any tile that is there. */
  swap(tile: number, column: number, row: number): void {
    const other = this.tileAt(column, row);
    if (other < 0) {
      this.rowCounts[this.rowOf[tile]!]!--;
      this.rowCounts[row]!++;
    }
    this.put(other, this.columnOf[tile]!, this.rowOf[tile]!);
    this.put(tile, column, row);
    for (const span of this.spansAt[tile]!) fitSpan(span, this.columnOf, this.rowOf);
    if (other >= 0) for (const span of this.spansAt[other]!) fitSpan(span, this.columnOf, this.rowOf);
  }

  /** Whether the tile is only inside its own frames, and those frames contain no outside tiles. */
  isLegal(tile: number): boolean {
    if (tile < 0) return true;
    const own = this.spansAt[tile]!;
    for (const span of this.spans) if (this.holds(span, tile) && !own.includes(span)) return false;
    for (const span of own) {
      const { spans, tiles } = this.strangers.get(span)!;
      for (const other of tiles) if (this.holds(span, other)) return false;
      for (const { left, right, top, bottom } of spans)
        if (left <= span.right && span.left <= right && top <= span.bottom && span.top <= bottom) return false;
    }
    return true;
  }

  /** The cost of the length and direction of the tile's edges, and of the size of its frames. */
  placeCost(tile: number): number {
    if (tile < 0) return 0;
    const { columnOf, rowOf } = this;
    let cost = COST.offCentre * Math.abs(columnOf[tile]! - (this.grid.columns - 1) / 2);
    if (this.rowCounts[rowOf[tile]!] === 1) cost += COST.aloneInRow;
    cost += COST.crowding * (this.arrowsBeside(tile, -1) + this.arrowsBeside(tile, 1));
    cost += this.sinking[tile]! * (this.grid.rows - 1 - rowOf[tile]!);
    for (const { left, right, top, bottom } of this.spansAt[tile]!)
      cost += COST.frameCell * (right - left + 1) * (bottom - top + 1);
    for (const { from, to, strength, back } of this.drawnAt[tile]!) {
      const down = rowOf[to]! - rowOf[from]!;
      const direction = back || down > 0 ? 0 : down === 0 ? COST.level : COST.upward;
      const length = COST.row * Math.abs(down) + COST.column * Math.abs(columnOf[to]! - columnOf[from]!);
      cost += strength * (direction + length + COST.long * length * length);
    }
    for (const { from, to, strength } of this.undrawnAt[tile]!)
      cost += COST.undrawnUpward * strength * (1 - Math.sign(rowOf[to]! - rowOf[from]!));
    return cost;
  }

  /** Counts crossings of straight lines, which approximate the routed arrows well enough. */
  crossingCost(tile: number): number {
    if (tile < 0) return 0;
    let cost = 0;
    for (const pull of this.drawnAt[tile]!)
      cost += COST.crossing * this.crossingsOf(pull) + COST.throughBox * this.tilesOn(pull);
    for (const pull of this.drawn) if (this.passes(pull, tile)) cost += COST.throughBox;
    return cost;
  }

  /** The cost for the tile and its neighbour on that side, if it has one. */
  private arrowsBeside(tile: number, side: number): number {
    const column = this.columnOf[tile]! + side;
    const other = column < 0 || column >= this.grid.columns ? -1 : this.tileAt(column, this.rowOf[tile]!);
    return other < 0 ? 0 : this.drawnAt[tile]!.length + this.drawnAt[other]!.length;
  }

  private put(tile: number, column: number, row: number): void {
    this.occupants[column * this.grid.rows + row] = tile;
    if (tile < 0) return;
    this.columnOf[tile] = column;
    this.rowOf[tile] = row;
  }

  private holds({ left, right, top, bottom }: Span, tile: number): boolean {
    const column = this.columnOf[tile]!;
    const row = this.rowOf[tile]!;
    return column >= left && column <= right && row >= top && row <= bottom;
  }

  private passes({ from, to }: Pull, tile: number): boolean {
    const { columnOf: x, rowOf: y } = this;
    const down = y[to]! - y[from]!;
    if (down === 0) return y[tile] === y[from] && (x[tile]! - x[from]!) * (x[tile]! - x[to]!) < 0;
    if ((y[tile]! - y[from]!) * (y[tile]! - y[to]!) >= 0) return false;
    return x[tile] === Math.round(x[from]! + ((x[to]! - x[from]!) * (y[tile]! - y[from]!)) / down);
  }

  private tilesOn({ from, to }: Pull): number {
    const across = this.columnOf[to]! - this.columnOf[from]!;
    const down = this.rowOf[to]! - this.rowOf[from]!;
    const steps = Math.abs(down || across);
    let count = 0;
    for (let step = 1; step < steps; step++) {
      const column = Math.round(this.columnOf[from]! + (across * step) / steps);
      if (this.tileAt(column, this.rowOf[from]! + Math.sign(down) * step) >= 0) count++;
    }
    return count;
  }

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
