export interface LayoutNode {
  id: string;
  /** Null to let the layout choose. */
  column: number | null;
  /** The group that it came out of. */
  openedFrom: string | null;
}

/** Its ends are indexes into the nodes. */
export interface LayoutEdge {
  from: number;
  to: number;
  weight: number;
  drawn: boolean;
}

export interface Cell {
  column: number;
  row: number;
}

export interface Layout {
  cells: Map<string, Cell>;
  /** In pixels. */
  columnPitch: number;
  rowPitch: number;
}

export interface LayoutInput {
  nodes: LayoutNode[];
  edges: LayoutEdge[];
  viewport: { width: number; height: number };
  /** Given where the view only grew or shrank: nodes that were in it then stay where they were. */
  previous?: Layout | undefined;
}
