/** Places boxes in nested frames, with dependents above what they need and the foundations in a band below. */
import { getOrCreate, groupBy } from '@/lib/collections/collections';
import { chooseCells } from './anneal';
import { placeColumns } from './columns';
import { centreOf, sum, type Size } from './geometry';
import { FRAME, GAP, gridOf, MARGIN, ROW } from './grid';
import { tableOf, type Table } from './table';
import type { Cell, Grid, Layout, LayoutEdge, LayoutInput, Tile } from './types';

/** How full a grid may be. */
const MAX_FILL = 0.7;
/** A map that comes out too large for the window is tried on a smaller grid this often. */
const MAX_RETRIES = 2;
const BAND_GAP = 16;
const FRAMING = { width: 2 * FRAME.padding, height: 2 * FRAME.padding + FRAME.title };

export function layOut(input: LayoutInput): Layout {
  return new Layouter(input).run();
}

class Layouter {
  private readonly layout: Layout = { boxes: [], frames: new Map(), band: null, cells: new Map() };
  /** For each node, the frames around it, outermost first. */
  private readonly paths: string[][];
  private readonly opened: Set<string>;
  private readonly neededByFoundations: Set<number>;

  constructor(private readonly input: LayoutInput) {
    const parents = new Map(input.frames.map(({ id, parent }) => [id, parent]));
    const pathOf = (frame: string | null): string[] => (frame === null ? [] : [...pathOf(parents.get(frame)!), frame]);
    this.paths = input.nodes.map(({ frame }) => pathOf(frame));
    this.opened = new Set(input.frames.flatMap(({ id, opened }) => (opened ? id : [])));
    this.neededByFoundations = new Set(
      input.edges.flatMap(({ from, to, drawn }) => (drawn && input.nodes[from]!.foundation ? to : [])),
    );
  }

  run(): Layout {
    const { nodes, viewport, previous } = this.input;
    const tiles = this.tilesOf([...nodes.keys()], 0);
    const room = { width: viewport.width - 2 * MARGIN, height: viewport.height - 2 * MARGIN };
    const columnOf = (tile: number): number | null => nodes[tiles[tile]!.nodes[0]!]!.column;
    if (tiles.length === 0) return this.layout;
    if (columnOf(0) !== null) {
      const columns = [...groupBy(tiles.keys(), columnOf)].sort(([a], [b]) => a! - b!).map(([, column]) => column);
      const edges = this.edgesAmong(tiles).filter(({ from, to }) => columnOf(from) !== columnOf(to));
      return { ...this.layout, cells: placeColumns(tiles, columns, edges, room, previous) };
    }

    const isFoundation = (tile: Tile): boolean => nodes[tile.nodes[0]!]!.foundation;
    const foundations = tiles.filter(isFoundation).map((tile) => ({ ...tile, path: [] }));
    const others = tiles.filter((tile) => !isFoundation(tile));
    const bandHeight = foundations.length > 0 ? this.bandOf(foundations, room.width).height + FRAMING.height : 0;
    const height = room.height - bandHeight - (bandHeight && BAND_GAP);
    const map = this.fitTable(others, { ...room, height });
    map.place(0, 0, this.layout.frames);
    if (foundations.length > 0) {
      const band = this.bandOf(this.underNeighbours(foundations, map.width), room.width);
      const width = Math.max(map.width, band.width + FRAMING.width);
      const y = map.height + BAND_GAP;
      this.layout.band = { x: Math.round((map.width - width) / 2), y, width, height: band.height + FRAMING.height };
      band.place(Math.round((map.width - band.width) / 2), y + FRAME.padding + FRAME.title, this.layout.frames);
    }
    return this.layout;
  }

  /** For nodes that share the first `depth` frames. */
  private tilesOf(members: number[], depth: number): Tile[] {
    const openedAround = (node: number): string | undefined =>
      this.paths[node]!.slice(depth).find((id) => this.opened.has(id));
    return [...groupBy(members, (node) => openedAround(node) ?? node)].map(([key, own]) => {
      const path = this.paths[own[0]!]!;
      const layer = sum(own.map((node) => this.input.nodes[node]!.layer)) / own.length;
      const common = { nodes: own, layer, isLow: own.some((node) => this.neededByFoundations.has(node)) };
      if (typeof key === 'string') {
        const end = path.indexOf(key);
        return { id: key, path: path.slice(depth, end), ...common, ...this.framed(key, own, end + 1) };
      }
      const { id, width, height } = this.input.nodes[key]!;
      const place = (x: number, y: number): void => void (this.layout.boxes[key] = { x, y, width, height });
      return { id, path: path.slice(depth), ...common, width, height, place };
    });
  }

  private framed(id: string, members: number[], depth: number): Pick<Tile, 'width' | 'height' | 'place'> {
    const tiles = this.tilesOf(members, depth);
    const inside = this.input.nodes[members[0]!]!.column === null ? this.compactTable(tiles) : stackOf(tiles);
    const width = Math.max(inside.width + FRAMING.width, FRAME.minWidth);
    const height = inside.height + FRAMING.height;
    return {
      width,
      height,
      place: (x, y) => {
        this.layout.frames.set(id, { x, y, width, height });
        inside.place(x + Math.round((width - inside.width) / 2), y + FRAME.padding + FRAME.title, this.layout.frames);
      },
    };
  }

  private compactTable(tiles: Tile[]): Table {
    const columns = Math.ceil(Math.sqrt((0.7 * tiles.length) / MAX_FILL));
    const grid = { columns, rows: Math.ceil(tiles.length / MAX_FILL / columns) };
    const cells = this.keptCells(tiles) ?? this.anneal(tiles, grid);
    const room = {
      width: 0,
      height: Math.max(...cells.map(({ row }) => row + 1)) * (ROW.height + 1.8 * GAP.y.least),
    };
    return this.record(tiles, cells, room);
  }

  private fitTable(tiles: Tile[], room: Size): Table {
    const kept = this.keptCells(tiles);
    if (kept) return this.record(tiles, kept, room);
    const screen = gridOf({ width: room.width + 2 * MARGIN, height: room.height + 2 * MARGIN });
    // A view too large for the window keeps the window's shape.
    const scale = Math.max(Math.sqrt(tiles.length / (MAX_FILL * screen.columns * screen.rows)), 1);
    const grid = { columns: Math.ceil(scale * screen.columns), rows: Math.ceil(scale * screen.rows) };
    const mayRetry = scale === 1 && tiles.every(({ id }) => !this.opened.has(id));
    for (let retries = 0; ; retries++) {
      const cells = this.anneal(tiles, grid);
      const table = this.record(tiles, cells, room);
      const usedOf = (line: keyof Cell): number => new Set(cells.map((cell) => cell[line])).size;
      if (table.width > room.width) grid.columns = usedOf('column') - 1;
      if (table.height > room.height) grid.rows = usedOf('row') - 1;
      const fits = table.width <= room.width && table.height <= room.height;
      const isTooFull = tiles.length > MAX_FILL * grid.columns * grid.rows;
      if (fits || !mayRetry || isTooFull || retries === MAX_RETRIES) return table;
    }
  }

  /** From left to right, in the order that keeps their own arrows short. */
  private underNeighbours(foundations: Tile[], mapWidth: number): Tile[] {
    const arrows = this.input.edges.filter(({ from, drawn }) => drawn && this.input.nodes[from]!.foundation);
    const lengthIn = (order: Tile[]): number => {
      const xOf = (node: number): number => {
        const at = order.findIndex(({ nodes }) => nodes.includes(node));
        return at < 0 ? centreOf(this.layout.boxes[node]!).x : ((at + 0.5) * mapWidth) / order.length;
      };
      return sum(arrows.map(({ from, to }) => Math.abs(xOf(from) - xOf(to))));
    };
    let best = foundations.toSorted((a, b) => b.layer - a.layer);
    for (const tile of [...best, ...best]) {
      const others = best.filter((other) => other !== tile);
      for (let at = 0; at <= others.length; at++) {
        const order = others.toSpliced(at, 0, tile);
        if (lengthIn(order) < lengthIn(best)) best = order;
      }
    }
    return best;
  }

  /** In as few rows as the width allows. */
  private bandOf(tiles: Tile[], width: number): Table {
    const room = { width: width - FRAMING.width, height: 0 };
    const inRows = (perRow: number): Cell[] =>
      tiles.map((_, at) => ({ column: at % perRow, row: Math.floor(at / perRow) }));
    let perRow = tiles.length;
    while (perRow > 2 && tableOf(tiles, inRows(perRow), room).width > room.width) perRow--;
    return this.record(tiles, this.keptCells(tiles) ?? inRows(perRow), room);
  }

  private anneal(tiles: Tile[], grid: Grid): Cell[] {
    return chooseCells(tiles, this.edgesAmong(tiles), grid, this.input.effort ?? 1);
  }

  private keptCells(tiles: Tile[]): Cell[] | undefined {
    const cells = tiles.flatMap(({ id }) => this.input.previous?.get(id) ?? []);
    return cells.length === tiles.length ? cells : undefined;
  }

  private record(tiles: Tile[], cells: Cell[], room: Size): Table {
    tiles.forEach(({ id }, at) => this.layout.cells.set(id, cells[at]!));
    return tableOf(tiles, cells, room);
  }

  /** Edges between tiles, one for each pair. */
  private edgesAmong(tiles: Tile[]): LayoutEdge[] {
    const tileOf = new Map(tiles.flatMap(({ nodes }, tile) => nodes.map((node) => [node, tile] as const)));
    const merged = new Map<number, LayoutEdge>();
    for (const edge of this.input.edges) {
      const from = tileOf.get(edge.from);
      const to = tileOf.get(edge.to);
      if (from === undefined || to === undefined || from === to) continue;
      const pair = getOrCreate(merged, from * tiles.length + to, () => ({ ...edge, from, to, weight: 0 }));
      pair.weight += edge.weight;
      pair.drawn ||= edge.drawn;
      pair.back &&= edge.back;
    }
    return [...merged.values()];
  }
}

function stackOf(tiles: Tile[]): Table {
  const width = Math.max(...tiles.map((tile) => tile.width));
  return {
    width,
    height: sum(tiles.map(({ height }) => height + ROW.gap)) - ROW.gap,
    place(x, top) {
      let y = top;
      for (const tile of tiles) {
        tile.place(x + Math.round((width - tile.width) / 2), y);
        y += tile.height + ROW.gap;
      }
    },
  };
}
