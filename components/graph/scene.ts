/** A view and its layout as shapes, which the canvas and the SVG export both draw. */
import type { GraphView, ViewEdge, ViewNode } from '@/lib/api/graph';
import type { Layout } from '@/lib/graph/layout/types';
import { formatCount, shortenMiddle } from '@/lib/model/wording';
import { legendOf, type ColourName } from './legend-entries';

export interface Point {
  x: number;
  y: number;
}

export interface Box extends Point {
  node: ViewNode;
  title: string;
  caption: string;
  colour: ColourName | 'accent' | null;
}

export interface Link {
  edge: ViewEdge;
  from: Box;
  to: Box;
  /** The start, two control points, and the end. */
  points: [Point, Point, Point, Point];
  width: number;
  colour: ColourName | 'edge';
  isDashed: boolean;
}

export interface Scene {
  boxWidth: number;
  boxes: Box[];
  links: Link[];
  headings: (Point & { text: string })[];
}

export const BOX = { height: 40, padding: 9, titleSize: 12, captionSize: 11, titleY: -7, captionY: 9 };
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
  const boxWidth = Math.round(columnPitch - Math.max(40, 0.42 * (columnPitch - 116)));
  const legend = legendOf(view);
  const boxes = view.nodes.map((node): Box => {
    const { column, row } = cells.get(node.id)!;
    const colour = node.category === null ? (node.isSubject ? 'accent' : null) : legend.get(node.category)!;
    return { node, x: column * columnPitch, y: row * rowPitch, colour, ...textsOf(node, view.mode, boxWidth) };
  });
  const heaviest = view.edges.reduce((most, { weight }) => Math.max(most, weight), 8);
  const links = view.edges.map((edge): Link => {
    const [from, to] = [boxes[edge.from]!, boxes[edge.to]!];
    return {
      edge,
      from,
      to,
      points: curveBetween(from, to, boxWidth, columnPitch - boxWidth),
      width: 1 + 3 * Math.sqrt((edge.weight - 1) / heaviest),
      colour: view.mode === 'compare' ? colourOfChange(edge.types) : 'edge',
      isDashed: !edge.types.some((type) => FIRM_TYPES.has(type)),
    };
  });
  const top = boxes.reduce((highest, { y }) => Math.min(highest, y), Infinity) - BOX.height + 4;
  const headings = view.columns.flatMap(({ column, title }) => {
    const xs = new Set(boxes.filter(({ node }) => node.column === column).map(({ x }) => x));
    return title ? [...xs].map((x) => ({ x, y: top, text: title })) : [];
  });
  return { boxWidth, boxes, links, headings };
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
  const shortNote = note.length > room ? `…${note.slice(note.length - room + 1)}` : note;
  return {
    title: sign + shortenMiddle(title, lettersAt(BOX.titleSize) - sign.length),
    caption: count ? shortNote.padEnd(room) + count : shortNote,
  };
}

function colourOfChange(types: string[]): Link['colour'] {
  const [isAdded, isRemoved] = [types.includes('added'), types.includes('removed')];
  return isAdded && isRemoved ? 'warn' : isAdded ? 'good' : isRemoved ? 'bad' : 'edge';
}

/** Between the sides that face each other. An edge that points back runs a little lower, clear of its opposite. */
function curveBetween(from: Point, to: Point, boxWidth: number, gap: number): Link['points'] {
  const direction = Math.sign(to.x - from.x);
  const drop = direction < 0 ? 10 : 0;
  const start = { x: from.x + ((direction || 1) * boxWidth) / 2, y: from.y + drop };
  const end = {
    x: to.x - ((direction || -1) * boxWidth) / 2,
    y: to.y + (direction === 0 ? -10 * Math.sign(to.y - from.y) : drop),
  };
  const reach = direction === 0 ? Math.min(18 + Math.abs(to.y - from.y) / 16, gap - 8) : 0.42 * (end.x - start.x);
  return [start, { x: start.x + reach, y: start.y }, { x: end.x + (direction === 0 ? reach : -reach), y: end.y }, end];
}

export function boundsOf(
  { boxWidth, headings }: Scene,
  boxes: Point[],
): { x1: number; y1: number; x2: number; y2: number } {
  const bounds = { x1: Infinity, y1: headings[0] ? headings[0].y - 10 : Infinity, x2: -Infinity, y2: -Infinity };
  for (const { x, y } of boxes) {
    bounds.x1 = Math.min(bounds.x1, x - boxWidth / 2);
    bounds.x2 = Math.max(bounds.x2, x + boxWidth / 2);
    bounds.y1 = Math.min(bounds.y1, y - BOX.height / 2);
    bounds.y2 = Math.max(bounds.y2, y + BOX.height / 2);
  }
  return bounds;
}

/** The box that an arrow key leads to: the nearest that way, with straight ahead preferred. */
export function boxToward({ boxes }: Scene, from: Point, direction: Point): Box | undefined {
  const costOf = ({ x, y }: Point): number => {
    const [dx, dy] = [x - from.x, y - from.y];
    const [ahead, aside] = [dx * direction.x + dy * direction.y, Math.abs(dx * direction.y + dy * direction.x)];
    return ahead > 0 ? ahead + (direction.x === 0 ? 4 : 0.3) * aside : Infinity;
  };
  return boxes.filter((box) => costOf(box) < Infinity).sort((a, b) => costOf(a) - costOf(b))[0];
}
