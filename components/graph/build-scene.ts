/** From a view to a scene. This runs in the worker. */
import type { Diagram, GraphView, ViewEdge } from '@/lib/api/graph';
import { groupBy } from '@/lib/collections/collections';
import { formatCount, shortenMiddle } from '@/lib/text/wording';
import { looksOf } from './box-looks';
import { splitByOutline } from './detail-diagrams';
import { findFrameArrows } from './frame-arrows';
import { boundsOf, centreOf, clamp, sum, type Size } from './layout/geometry';
import { HEADING_HEIGHT } from './layout/grid';
import { layOut } from './layout/layout';
import type { Cells, Layout } from './layout/types';
import { createLinkLooks } from './link-looks';
import { boundsOfScene, createRouting, lettersIn, TEXT, transformScene } from './scene';
import type { Box, Frame, Heading, Scene } from './scene';

export interface SceneRequest {
  view: GraphView;
  viewport: Size;
  /** Set if the view only grew or shrank. */
  previous?: Cells | undefined;
  /** The share of the usual annealing to do. */
  effort?: number;
}

const BAND = { id: 'band', title: 'Foundations' };
/** A frame takes a colour if this share of its contents has that colour. */
const MAIN_SHARE = 0.85;
/** Arrows are routed around a title, so a longer title would cause long detours. */
const MAX_FRAME_TITLE = 24;
/** The details of a large view share the annealing budget of this many boxes. */
const DETAIL_EFFORT_BOXES = 80;
/** In pixels of a detail, and as shares of the box that holds it. */
const DETAIL = { areaPerBox: 21_000, aspect: 3, width: 0.94, height: 0.74, drop: 0.08 };
/** A detail is at most this share of its holder's scale, so that details are hidden until the user zooms in. */
const MAX_DETAIL_SCALE = 0.2;

export function buildScene({ view, ...options }: SceneRequest): Scene {
  if (!view.outline) return sceneOf(view, view, options);

  const effort = Math.min(DETAIL_EFFORT_BOXES / view.nodes.length, 1);
  const details = new Map<string, Scene>();
  for (const [id, diagram] of splitByOutline(view, view.outline)) {
    const height = Math.sqrt((DETAIL.areaPerBox * diagram.nodes.length) / DETAIL.aspect);
    details.set(id, sceneOf(view, diagram, { viewport: { width: DETAIL.aspect * height, height }, effort }));
  }
  const scene = sceneOf(view, view.outline, { ...options, holders: new Set(details.keys()) });
  const held = scene.boxes.flatMap((box) => {
    const detail = details.get(box.node.id);
    if (!detail) return [];
    const bounds = boundsOfScene(detail);
    const fit = Math.min((DETAIL.width * box.width) / bounds.width, (DETAIL.height * box.height) / bounds.height);
    return { box, detail, centre: centreOf(bounds), scale: Math.min(fit, MAX_DETAIL_SCALE) };
  });
  // The outline is enlarged rather than the details shrunk, since a canvas draws tiny fonts badly.
  const enlargement = 1 / Math.min(...held.map(({ scale }) => scale), 1);
  transformScene(scene, enlargement, { x: 0, y: 0 });
  for (const { box, detail, centre, scale } of held) {
    const { x, y } = centreOf(box);
    const by = enlargement * scale;
    transformScene(detail, by, { x: x - by * centre.x, y: y + DETAIL.drop * box.height - by * centre.y });
  }
  return { ...scene, details };
}

interface Options extends Omit<SceneRequest, 'view'> {
  holders?: ReadonlySet<string>;
}

function sceneOf(view: GraphView, diagram: Diagram, { holders, ...options }: Options): Scene {
  const looks = looksOf(view, diagram, options.viewport, holders);
  const nodes = looks.map(({ node, width, height }) => ({ ...node, width, height }));
  const frameArrows = holders ? [] : findFrameArrows(diagram);
  const merged = new Set(frameArrows.flatMap(({ edges }) => edges));
  // Sorted first, because only a limited number of undrawn edges affect the layout.
  const edges = [
    ...[...merged].map((edge) => ({ ...edge, drawn: false })),
    ...diagram.edges.filter((edge) => !merged.has(edge)),
  ];
  const layout = layOut({ ...options, nodes, frames: diagram.frames, edges });
  const opened = new Set(diagram.frames.flatMap((frame) => (frame.opened ? frame.id : [])));
  const parentOf = (frame: string | null, isFoundation: boolean): string | null =>
    isFoundation && !opened.has(frame ?? '') ? BAND.id : frame;
  const boxes = looks.map((look, at) => ({
    ...look,
    ...layout.boxes[at]!,
    parent: parentOf(look.node.frame, look.node.foundation),
  }));
  const frames = framesOf(diagram, layout, boxes, parentOf);
  const headings = headingsOf(view, boxes, frames);
  const scene: Scene = { scale: 1, boxes, frames, headings, links: [], details: new Map(), cells: layout.cells };

  const lookOf = createLinkLooks(diagram);
  const route = createRouting(scene);
  const add = (edge: ViewEdge, toFrame?: Frame): void => {
    const link = { ...lookOf(edge), from: boxes[edge.from]!, to: boxes[edge.to]!, toFrame };
    scene.links.push({ ...link, route: route(link) });
  };
  for (const { frame, edges: own } of frameArrows) {
    const whole = {
      ...own[0]!,
      weight: sum(own.map(({ weight }) => weight)),
      types: own.flatMap(({ types }) => types),
    };
    add(
      whole,
      frames.find(({ id }) => id === frame),
    );
  }
  for (const edge of edges) if (edge.drawn) add(edge);
  return scene;
}

function framesOf(
  { frames }: Diagram,
  layout: Layout,
  boxes: Box[],
  parentOf: (frame: string | null, isFoundation: boolean) => string | null,
): Frame[] {
  const roomIn = (width: number): number => lettersIn(width - 2 * TEXT.padding, TEXT.frameSize);
  const parents = new Map(frames.map(({ id, parent }) => [id, parent]));
  const pathOf = (frame: string | null): string[] => (frame === null ? [] : [frame, ...pathOf(parents.get(frame)!)]);
  const pathsOfBoxes = boxes.map(({ node }) => pathOf(node.frame));
  const placed = frames.flatMap(({ id, parent, title, size, opened, foundation }): Frame[] => {
    const rect = layout.frames.get(id);
    if (!rect) return [];
    const full = ` ${formatCount(size)}`;
    // If only one text fits, the name is more useful.
    const count = Math.min(title.length, MAX_FRAME_TITLE) + full.length <= roomIn(rect.width) ? full : '';
    const text = shortenMiddle(title, clamp(roomIn(rect.width) - count.length, 4, MAX_FRAME_TITLE)) + count;
    const colour = mainColourOf(boxes.filter((_, at) => pathsOfBoxes[at]!.includes(id)));
    const look = { title: text, colour, depth: pathOf(parent).length };
    return [{ ...rect, ...look, id, parent: parentOf(parent, foundation), type: opened ? 'opened' : 'folder' }];
  });
  if (!layout.band) return placed;
  return [{ ...layout.band, ...BAND, parent: null, type: 'band', colour: null, depth: 0 }, ...placed];
}

function mainColourOf(boxes: Box[]): Box['colour'] {
  const sizeOf = (some: Box[]): number => sum(some.map(({ node }) => node.size));
  const main = [...groupBy(boxes, ({ colour }) => colour)].find(([, own]) => sizeOf(own) >= MAIN_SHARE * sizeOf(boxes));
  return main?.[0] ?? null;
}

function headingsOf({ columns }: GraphView, boxes: Box[], frames: Frame[]): Heading[] {
  return columns.flatMap(({ column, title }) => {
    const inColumn = boxes.filter(({ node }) => node.column === column);
    if (title === '' || inColumn.length === 0) return [];
    const around = frames.filter((frame) => inColumn.some((box) => box.x > frame.x && box.x < frame.x + frame.width));
    const { x, y, width } = boundsOf([...inColumn, ...around]);
    return { x, y: y - HEADING_HEIGHT, width, height: HEADING_HEIGHT, text: title };
  });
}
