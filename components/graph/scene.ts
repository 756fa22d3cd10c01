/** A view with every position, text and colour computed. Cytoscape and the SVG export both draw it. */
import type { ViewEdge, ViewNode } from '@/lib/api/graph';
import { boundsOf, centreOf, clamp, type Point, type Rect } from './layout/geometry';
import { Router } from './layout/router';
import type { Cells } from './layout/types';
import type { ColourName } from './legend-entries';

export interface Box extends Rect {
  node: ViewNode;
  /** The id of its frame in the scene. */
  parent: string | null;
  title: string;
  titleSize: number;
  caption: string;
  /** Counts its edges that close a cycle and are not drawn. Empty where there are none. */
  mark: string;
  colour: ColourName | 'accent' | null;
  /** It is one of the two boxes of the worst tangle. */
  isTangled: boolean;
  /** From 0 to 1, by how many targets it holds. */
  prominence: number;
}

export interface Frame extends Rect {
  id: string;
  parent: string | null;
  title: string;
  type: 'folder' | 'opened' | 'band';
  /** The colour of nearly all its contents. */
  colour: Box['colour'];
  /** How many frames are around it. */
  depth: number;
}

export interface Link {
  edge: ViewEdge;
  from: Box;
  to: Box;
  width: number;
  colour: ColourName | 'edge';
  /** From 0 to 1, by its weight. A light arrow is paler. */
  strength: number;
  isDashed: boolean;
  /** The arrow ends at this frame and represents an edge to each box in it. `edge` and `to` describe one of them. */
  toFrame?: Frame | undefined;
  /** Its start, its bends and its end. */
  route: Point[];
}

export interface Heading extends Rect {
  text: string;
}

export interface Scene {
  /** Texts, lines and gaps are this many times their usual size. */
  scale: number;
  boxes: Box[];
  /** A frame comes after the one around it. */
  frames: Frame[];
  /** The links that are shown while nothing is selected. */
  links: Link[];
  headings: Heading[];
  /** In a large view: the diagram that appears in each box on zooming in, keyed by box id. */
  details: Map<string, Scene>;
  cells: Cells;
}

export const TEXT = { size: 11, titleSize: 12, frameSize: 13, padding: 8, frameTitleY: 14 };
/** The maximum character width of our monospace fonts, as a share of the font size. */
const LETTER_WIDTH = 0.605;

export function widthOfText(text: string, fontSize: number): number {
  return Math.ceil(text.length * fontSize * LETTER_WIDTH);
}

export function lettersIn(width: number, fontSize: number): number {
  return Math.floor(width / (fontSize * LETTER_WIDTH));
}

/** The offset of a box's two text lines from its centre, before scaling. */
export function linesOf({ titleSize, caption, mark }: Box): { titleY: number; captionY: number } {
  return { titleY: caption || mark ? -6.5 : 1, captionY: titleSize / 2 + 2.5 };
}

export function boundsOfScene({ boxes, frames, headings, links }: Scene): Rect {
  const bends = links.flatMap(({ route }) => route.slice(1, -1)).map((point) => ({ ...point, width: 0, height: 0 }));
  return boundsOf([...boxes, ...frames, ...headings, ...bends]);
}

/** Returns a function that routes arrows around boxes and frame titles, each beside the earlier arrows. */
export function createRouting({ boxes, frames, scale }: Scene): (link: Omit<Link, 'route'>) => Point[] {
  const titles = frames.map(({ x, y, title }) => ({
    x: x + scale * TEXT.padding,
    y: y + scale * (TEXT.frameTitleY - TEXT.frameSize / 2),
    width: scale * widthOfText(title, TEXT.frameSize),
    height: scale * TEXT.frameSize,
  }));
  const router = new Router([...boxes, ...titles], scale);
  return ({ from, to, toFrame, edge }) =>
    from.node.column === null
      ? router.route(from, toFrame ? nearestPointOf(toFrame, centreOf(from)) : to, edge.back)
      : router.routeSideways(from, to, from.node.column < 0 ? -1 : 1);
}

function nearestPointOf({ x, y, width, height }: Rect, point: Point): Rect {
  return { x: clamp(point.x, x, x + width), y: clamp(point.y, y, y + height), width: 0.01, height: 0.01 };
}

/** Enlarges the scene in place, and then moves it. */
export function transformScene(scene: Scene, scale: number, { x, y }: Point): void {
  const rects = [...scene.boxes, ...scene.frames, ...scene.headings];
  for (const point of [...rects, ...scene.links.flatMap(({ route }) => route)]) {
    point.x = scale * point.x + x;
    point.y = scale * point.y + y;
  }
  for (const rect of rects) {
    rect.width *= scale;
    rect.height *= scale;
  }
  scene.scale *= scale;
}
