/** A view and its layout as shapes, which the page and the exported pictures both draw. */
import type { GraphView, ViewEdge, ViewNode } from '@/lib/api/graph';
import type { Layout } from '@/lib/graph/layout/types';
import { getOrCreate } from '@/lib/model/collections';
import { countOf, formatCount, shortenMiddle } from '@/lib/model/wording';
import { legendOf, type ColourName } from './legend-entries';
import { Router, type Point } from './routing';

export interface Box extends Point {
  node: ViewNode;
  title: string;
  caption: string;
  colour: ColourName | 'accent' | null;
}

export interface Link {
  /** Its index in the scene. */
  at: number;
  edge: ViewEdge;
  from: Box;
  to: Box;
  width: number;
  colour: ColourName | 'edge';
  isDashed: boolean;
}

export interface Scene {
  boxWidth: number;
  isLarge: boolean;
  boxes: Box[];
  links: Link[];
  /** The links that are shown while nothing is selected. */
  drawnLinks: Link[];
  headings: (Point & { text: string })[];
  /** Worked out when first asked for, since most links of a dense view are never shown. */
  courseOf(link: Link): Point[];
}

export interface Bounds {
  x1: number;
  y1: number;
  x2: number;
  y2: number;
}

export const BOX = { height: 40, radius: 6, padding: 9, titleSize: 12, captionSize: 11, titleY: -7, captionY: 9 };
/** Above this many boxes, a scene is large: it opens too far out to read, and its edges are straight. */
export const MAX_DETAILED_BOXES = 300;
/** The widest that the letters of our monospace fonts are, as a share of their size. */
const LETTER_WIDTH = 0.605;
/** An edge is dashed unless it has one of these types: one without which the dependent does not work. */
const FIRM_TYPES = new Set(['build', 'runtime', 'added', 'unchanged']);
const SIGNS = new Map([
  ['added', '+ '],
  ['removed', '− '],
  ['changed', '~ '],
]);

export function buildScene(view: GraphView, { cells, columnPitch, rowPitch }: Layout): Scene {
  const boxWidth = 2 * Math.round((columnPitch - Math.max(48, 0.38 * (columnPitch - 76))) / 2);
  const legend = legendOf(view);
  const boxes = view.nodes.map((node): Box => {
    const { column, row } = cells.get(node.id)!;
    const colour = node.category === null ? (node.isSubject ? 'accent' : null) : legend.get(node.category)!;
    return { node, x: column * columnPitch, y: row * rowPitch, colour, ...textsOf(node, view.mode, boxWidth) };
  });
  const heaviest = view.edges.reduce((most, { weight }) => Math.max(most, weight), 8);
  const links = view.edges.map((edge, at): Link => {
    const [from, to] = [boxes[edge.from]!, boxes[edge.to]!];
    return {
      at,
      edge,
      from,
      to,
      width: 1 + 3 * Math.sqrt((edge.weight - 1) / heaviest),
      colour: view.mode === 'compare' ? colourOfChange(edge.types) : edge.cut ? 'bad' : 'edge',
      isDashed: edge.cut || !edge.types.some((type) => FIRM_TYPES.has(type)),
    };
  });
  const headings = view.columns.flatMap(({ column, title }) => {
    const inColumn = boxes.filter(({ node }) => node.column === column);
    const top = inColumn.reduce((highest, { y }) => Math.min(highest, y), Infinity) - BOX.height + 4;
    return title ? [...new Set(inColumn.map(({ x }) => x))].map((x) => ({ x, y: top, text: title })) : [];
  });
  const router = new Router(boxes, { boxWidth, boxHeight: BOX.height, columnPitch });
  const courses = new Map<Link, Point[]>();
  const isLarge = boxes.length > MAX_DETAILED_BOXES;
  const courseOf = (link: Link): Point[] =>
    getOrCreate(courses, link, () => router[isLarge ? 'join' : 'route'](link.from, link.to));
  return { boxWidth, isLarge, boxes, links, drawnLinks: links.filter(({ edge }) => edge.drawn), headings, courseOf };
}

/** Colour never stands alone: a change has its sign, and any other category is named in the caption. */
function textsOf(
  { title, caption, label, size, category }: ViewNode,
  mode: GraphView['mode'],
  boxWidth: number,
): Pick<Box, 'title' | 'caption'> {
  const lettersAt = (fontSize: number): number => Math.floor((boxWidth - 2 * BOX.padding) / (fontSize * LETTER_WIDTH));
  const sign = mode === 'compare' ? (SIGNS.get(category ?? '') ?? '') : '';
  const count = label === null ? ` ${formatCount(size)}` : '';
  const room = lettersAt(BOX.captionSize) - count.length;
  const note = mode === 'compare' ? caption : (category ?? caption);
  const shortNote = shortenStart(note, room);
  const counted = shortNote === '' ? countOf(size, 'target') : shortNote.padEnd(room, '\u00a0') + count;
  return {
    title: sign + shortenMiddle(title, lettersAt(BOX.titleSize) - sign.length),
    caption: count ? counted : shortNote,
  };
}

/** Drops whole folders where it can. */
function shortenStart(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  const end = text.slice(text.length - maxLength + 1);
  return `…${end.slice(Math.max(end.indexOf('/'), 0))}`;
}

function colourOfChange(types: string[]): Link['colour'] {
  const [isAdded, isRemoved] = [types.includes('added'), types.includes('removed')];
  return isAdded && isRemoved ? 'warn' : isAdded ? 'good' : isRemoved ? 'bad' : 'edge';
}

export function boundsOf({ boxWidth, headings }: Scene, boxes: Point[]): Bounds {
  const bounds = { x1: Infinity, y1: Math.min(...headings.map(({ y }) => y - 10)), x2: -Infinity, y2: -Infinity };
  for (const { x, y } of boxes) {
    bounds.x1 = Math.min(bounds.x1, x - boxWidth / 2);
    bounds.x2 = Math.max(bounds.x2, x + boxWidth / 2);
    bounds.y1 = Math.min(bounds.y1, y - BOX.height / 2);
    bounds.y2 = Math.max(bounds.y2, y + BOX.height / 2);
  }
  return bounds;
}
