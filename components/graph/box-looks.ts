/** The size, texts and colour of each box. */
import type { Diagram, GraphView, ViewNode } from '@/lib/api/graph';
import { increment } from '@/lib/collections/collections';
import { countOf, formatCount, shortenMiddle } from '@/lib/text/wording';
import { boxWidthInColumns } from './layout/columns';
import { clamp, sum, type Size } from './layout/geometry';
import { FRAME, GAP, MARGIN, MAX_BOX_WIDTH, ROW } from './layout/grid';
import { legendOf } from './legend-entries';
import { markedTangleOf } from './reading';
import { lettersIn, TEXT, widthOfText, type Box } from './scene';

export type BoxLook = Omit<Box, 'x' | 'y' | 'parent'>;

/** The values for the least prominent box, and what the most prominent box adds. */
const SIZE = { width: 76, height: 38, moreWidth: MAX_BOX_WIDTH - 76, moreHeight: 26, moreTitleSize: 4 };
/** A long title may make a box wider than its size would. */
const MAX_TEXT_WIDTH = 180;
/** Out of its frame, a foundation is named by its whole path. */
const MAX_FOUNDATION_WIDTH = 240;
/** If all boxes are similar, none should look large: a full-size box has at least this share of the targets. */
const FULL_SIZE_SHARE = 0.09;
const MIN_FULL_SIZE = 12;
const MIN_HOLDER_HEIGHT = 54;
const SIGNS = new Map([
  ['added', '+ '],
  ['removed', '− '],
  ['changed', '~ '],
]);

/** `holders` are the ids of boxes that need room for a detail diagram. */
export function looksOf(view: GraphView, diagram: Diagram, viewport: Size, holders?: ReadonlySet<string>): BoxLook[] {
  const { nodes, frames, edges } = diagram;
  const legend = legendOf(view);
  const ownSizes = nodes.flatMap(({ size, external }) => (external ? [] : size));
  const openedSizes = frames.flatMap(({ size, opened }) => (opened ? Math.min(size, sum(ownSizes) / 5) : []));
  const fullSize = Math.max(...ownSizes, ...openedSizes, FULL_SIZE_SHARE * sum(ownSizes), MIN_FULL_SIZE);
  const marks = new Map<number, number>();
  for (const { from, back, drawn } of edges) if (back && !drawn) increment(marks, from);
  const tangle = diagram === (view.outline ?? view) ? markedTangleOf(view) : undefined;
  const columnWidth = boxWidthInColumns(view.columns.length, viewport.width);
  const foundationCount = nodes.filter(({ foundation, openedFrom }) => foundation && openedFrom === null).length;
  const bandWidth = viewport.width - 2 * (MARGIN + FRAME.padding) + GAP.x.least;
  const foundationWidth = clamp(
    Math.floor(bandWidth / foundationCount) - GAP.x.least,
    MAX_TEXT_WIDTH,
    MAX_FOUNDATION_WIDTH,
  );

  return nodes.map((node, at): BoxLook => {
    const prominence = node.external ? 0 : Math.min(Math.sqrt((node.size - 1) / fullSize), 1);
    const mark = marks.has(at) ? `↺${marks.get(at)}` : '';
    const sign = view.mode === 'compare' ? (SIGNS.get(node.category ?? '') ?? '') : '';
    const title = node.foundation && node.openedFrom === null && node.label === null ? wholeTitleOf(node) : node.title;
    const captions = captionsOf(view, node, nodes.length);
    const inset = 2 * TEXT.padding;
    const markWidth = mark ? widthOfText(` ${mark}`, TEXT.size) : 0;
    const maxWidth = node.column !== null ? columnWidth : node.foundation ? foundationWidth : MAX_TEXT_WIDTH;
    const captionRoom = lettersIn(maxWidth - inset - markWidth, TEXT.size);
    const caption =
      captions.find(({ length }) => length <= captionRoom) ?? shortenMiddle(captions.at(-1)!, captionRoom);
    const shortTitle = sign + shortenMiddle(title, lettersIn(maxWidth - inset, TEXT.titleSize) - sign.length);
    const look = {
      node,
      title: shortTitle,
      caption,
      mark,
      prominence,
      isTangled: node === tangle?.from || node === tangle?.to,
    };
    const colour = node.category === null ? (node.isSubject ? 'accent' : null) : (legend.get(node.category) ?? null);
    if (node.column !== null)
      return { ...look, colour, titleSize: TEXT.titleSize, width: maxWidth, height: ROW.height };

    let titleSize = TEXT.titleSize + (node.gathered ? 0 : Math.round(SIZE.moreTitleSize * prominence ** 2));
    while (widthOfText(shortTitle, titleSize) > MAX_BOX_WIDTH - inset && titleSize > TEXT.titleSize) titleSize--;
    const textWidth = Math.max(widthOfText(shortTitle, titleSize), widthOfText(caption, TEXT.size) + markWidth);
    const isHolder = holders?.has(node.id) ?? false;
    const wanted = isHolder ? MAX_BOX_WIDTH : Math.round(SIZE.width + SIZE.moreWidth * prominence);
    const height = Math.max(Math.round(SIZE.height + SIZE.moreHeight * prominence), isHolder ? MIN_HOLDER_HEIGHT : 0);
    return { ...look, colour, titleSize, width: clamp(textWidth + inset, wanted, maxWidth), height };
  });
}

function wholeTitleOf({ gathered, external, caption, title, name }: ViewNode): string {
  return gathered && !external ? [caption, title].filter(Boolean).join('/') : name;
}

/** Fullest caption first. Colour is not the only cue: a category that the frames do not show is named if it fits. */
function captionsOf({ colouredBy }: GraphView, node: ViewNode, nodeCount: number): string[] {
  const { label, size, caption, category, foundation, usedBy, openedFrom, external } = node;
  const plain = label === null ? countOf(size, 'target') : caption;
  if (label === null && node.column !== null && node.frame === null && caption !== '')
    return [`${plain} in ${caption}`, `${formatCount(size)} in ${caption}`];
  if (foundation && openedFrom === null) {
    const use = `used by ${usedBy} of ${nodeCount - 1}`;
    return label === null ? [`${plain}, ${use}`, use] : [use];
  }
  if (
    category === null ||
    category === node.title ||
    colouredBy === null ||
    colouredBy === 'folder' ||
    (external && colouredBy === 'owner')
  )
    return [plain];
  if (label === null) return [`${plain}, ${category}`, `${formatCount(size)}, ${category}`, plain];
  return colouredBy === 'owner' ? [`${plain}, ${category}`, node.column === null ? category : plain] : [category];
}
