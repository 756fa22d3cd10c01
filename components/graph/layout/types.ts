import type { Rect, Size } from './geometry';

export interface LayoutNode extends Size {
  id: string;
  frame: string | null;
  /** Null to let the layout choose. */
  column: number | null;
  layer: number;
  foundation: boolean;
}

export interface LayoutFrame {
  id: string;
  parent: string | null;
  /** The frame takes the cell that its box had. Other frames span the cells of their boxes. */
  opened: boolean;
}

/** Its ends are indexes into the nodes. */
export interface LayoutEdge {
  from: number;
  to: number;
  weight: number;
  drawn: boolean;
  back: boolean;
}

export interface Cell {
  column: number;
  row: number;
}

/** By the id of a box or an opened frame. */
export type Cells = Map<string, Cell>;

export interface LayoutInput {
  nodes: LayoutNode[];
  frames: LayoutFrame[];
  edges: LayoutEdge[];
  viewport: Size;
  /** Set if the view only grew or shrank, so that existing boxes keep their order. */
  previous?: Cells | undefined;
  /** The share of the usual annealing to do. */
  effort?: number | undefined;
}

export interface Layout {
  /** One for each node. */
  boxes: Rect[];
  /** A frame whose boxes are all in the band has no rectangle. */
  frames: Map<string, Rect>;
  /** Around the foundations. */
  band: Rect | null;
  cells: Cells;
}

/** The contents of one cell: a box, or an opened frame with everything in it. */
export interface Tile extends Size {
  id: string;
  /** The frames around it that span cells, outermost first. */
  path: string[];
  nodes: number[];
  layer: number;
  /** A foundation has an arrow to it, so it belongs near the band. */
  isLow: boolean;
  /** Writes its rectangles into the layout. */
  place(x: number, y: number): void;
}

export interface Grid {
  columns: number;
  rows: number;
}
