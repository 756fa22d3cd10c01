/** The parts of a scene as Cytoscape elements. */
import type { ElementDefinition } from 'cytoscape';
import { groupBy } from '@/lib/collections/collections';
import { boundsOf, centreOf, inflate, type Point, type Rect } from './layout/geometry';
import { colourOfLink, paintOfBox, paintOfFrame, type Paint, type Palette } from './palette';
import { linesOf, TEXT, type Box, type Frame, type Link, type Scene } from './scene';

const RADIUS = { box: 6, frame: 10 };
/** A bend is rounded until the arrow passes this far inside its corner, or the rounding is this long. */
const ROUNDING = { depth: 4.5, most: 90 };
/** The padding that a frame keeps around a box that is dragged against it. */
const FRAME_PADDING = 3;
/** Beside details, the arrows of the outline shrink to this share of their size. */
const NEAR_SHARE = 0.3;

export function linkIdOf({ from, to, toFrame }: Link): string {
  return JSON.stringify([from.node.id, toFrame?.id ?? to.node.id]);
}

/** Makes the elements of one scene. Those of a detail lie in the frame with the id `holder`. */
export class Elements {
  constructor(
    private readonly scene: Scene,
    private readonly palette: Palette,
    private readonly holder?: string,
  ) {}

  /** The frames and what they hold, without the links. */
  nodes(): ElementDefinition[] {
    const { frames, boxes, headings } = this.scene;
    const children = groupBy([...frames, ...boxes], ({ parent }) => parent);
    return [
      ...frames.map((frame) => this.frame(frame, children.get(frame.id)!)),
      ...boxes.flatMap((box) => this.box(box)),
      ...headings.map(({ x, y, height, text }, at) =>
        this.text(
          `heading ${at}`,
          null,
          text,
          { x: x + TEXT.padding, y: y + height / 2 },
          { fontSize: TEXT.titleSize },
        ),
      ),
    ];
  }

  /** A node has one label in one style, so a box's second line is made of separate nodes that move with it. */
  box(box: Box): ElementDefinition[] {
    const { scale } = this.scene;
    const { node, parent, x, width, height, caption, mark } = box;
    const { titleY, captionY } = linesOf(box);
    const centre = centreOf(box);
    const y = centre.y + scale * captionY;
    const padding = scale * TEXT.padding;
    const data = {
      ...this.painted(paintOfBox(box, this.palette), RADIUS.box),
      id: node.id,
      parent: parent ?? this.holder,
      name: node.name,
      width,
      height,
      text: box.title,
      fontSize: scale * box.titleSize,
      fontWeight: node.label === null || node.isSubject ? 'bold' : 'normal',
      ink: this.palette.colour('ink'),
      textX: padding,
      textY: scale * titleY,
    };
    const type = node.label === null ? 'group' : node.isSubject ? 'subject' : 'target';
    const isFixed = this.scene.details.size > 0;
    const marked = { side: 'left', ink: this.palette.colour('cycle') };
    return [
      { classes: ['box', type], data, position: centre, grabbable: !isFixed, pannable: isFixed },
      ...(caption ? [this.text(`caption ${node.id}`, parent, caption, { x: x + padding, y })] : []),
      ...(mark ? [this.text(`mark ${node.id}`, parent, mark, { x: x + width - padding, y }, marked)] : []),
    ];
  }

  /** A box of the outline, as the frame round its detail. */
  holderOf(box: Box, detail: Scene): ElementDefinition {
    const children = [...detail.frames, ...detail.boxes].filter(({ parent }) => parent === null);
    const frame = this.frame({ ...box, id: box.node.id, type: 'folder', depth: 0 }, children);
    const fontSize = 0.075 * box.height;
    const paint = {
      ...paintOfBox({ ...box, prominence: 0, isTangled: false }, this.palette),
      fill: this.palette.colour('surface'),
      borderWidth: 0.3,
    };
    const text = {
      fontSize,
      textX: boundsOf(children).x - box.x,
      textY: fontSize / 2,
      text: `${box.title}  ${box.caption}`,
    };
    const data = { ...frame.data, ...this.painted(paint, RADIUS.box / 3), ...text, name: box.node.name };
    return { ...frame, classes: ['frame', 'holder'], data };
  }

  link(link: Link, litColour?: string): ElementDefinition {
    const { scale } = this.scene;
    const { from, to, toFrame, route } = link;
    // Cytoscape's arrowhead is 29 px for a thin line, before a factor of its own, and grows with a thick one.
    const arrowScaleAt = (by: number): number =>
      (by * (22 + 3.5 * link.width)) / Math.max((13.37 * by * link.width) ** 0.9, 29);
    const offsetOf = ({ x, y }: Point, rect: Rect): string =>
      `${(x - centreOf(rect).x).toFixed(1)}px ${(y - centreOf(rect).y).toFixed(1)}px`;
    const data = {
      id: (litColour ? 'lit ' : '') + linkIdOf(link),
      source: from.node.id,
      target: toFrame?.id ?? to.node.id,
      width: scale * link.width,
      nearWidth: NEAR_SHARE * scale * link.width,
      colour: litColour ? this.palette.colour(litColour) : colourOfLink(link, this.palette),
      lineStyle: link.isDashed ? 'dashed' : 'solid',
      dashes: [5 * scale, 4 * scale],
      arrowScale: arrowScaleAt(scale),
      nearArrowScale: arrowScaleAt(NEAR_SHARE * scale),
      start: offsetOf(route[0]!, from),
      end: offsetOf(route.at(-1)!, toFrame ?? to),
      radii: radiiOf(route, scale),
      ...segmentsOf(route),
    };
    const classes = [route.length > 2 && 'bent', litColour && 'lit', toFrame && 'to-frame'].filter(Boolean).join(' ');
    return { classes, data, pannable: true };
  }

  /** Cytoscape sizes a frame by its children, so the rest of its rectangle is given as a minimum size and a bias. */
  private frame(frame: Frame, children: Rect[]): ElementDefinition {
    const { scale } = this.scene;
    const inner = inflate(frame, -FRAME_PADDING);
    const held = boundsOf(children);
    const data = {
      ...this.painted(paintOfFrame(frame, this.palette), RADIUS.frame),
      id: frame.id,
      parent: frame.parent ?? this.holder,
      width: inner.width,
      height: inner.height,
      padding: FRAME_PADDING,
      left: held.x - inner.x,
      right: inner.x + inner.width - held.x - held.width,
      top: held.y - inner.y,
      bottom: inner.y + inner.height - held.y - held.height,
      text: frame.title,
      fontSize: scale * TEXT.frameSize,
      fontWeight: 'bold',
      ink: this.palette.colour('ink'),
      textX: scale * TEXT.padding - 2 * FRAME_PADDING,
      textY: scale * (TEXT.frameTitleY - TEXT.frameSize / 2) - 2 * FRAME_PADDING,
    };
    return { classes: ['frame', frame.type], data, grabbable: false, pannable: true };
  }

  private text(id: string, parent: string | null, text: string, position: Point, look = {}): ElementDefinition {
    const usual = { fontSize: this.scene.scale * TEXT.size, fontWeight: 'normal', side: 'right' };
    const data = { id, parent: parent ?? this.holder, text, ink: this.palette.colour('muted'), ...usual, ...look };
    return { classes: ['text'], data, position, grabbable: false };
  }

  private painted({ fill, border, borderWidth, isDashed }: Paint, radius: number): object {
    const { scale } = this.scene;
    const borderStyle = isDashed ? 'dashed' : 'solid';
    return {
      fill,
      border,
      borderStyle,
      borderWidth: scale * borderWidth,
      chosenWidth: 3 * scale,
      radius: scale * radius,
    };
  }
}

/** Cytoscape takes each bend as a share of the way from start to end, and a distance to the side. */
function segmentsOf(route: Point[]): { weights: number[]; distances: number[] } {
  const start = route[0]!;
  const dx = route.at(-1)!.x - start.x;
  const dy = route.at(-1)!.y - start.y;
  const length = Math.hypot(dx, dy) || 1;
  const bends = route.slice(1, -1).map(({ x, y }) => ({ x: x - start.x, y: y - start.y }));
  return {
    weights: bends.map(({ x, y }) => (x * dx + y * dy) / length ** 2),
    distances: bends.map(({ x, y }) => (y * dx - x * dy) / length),
  };
}

/** How far from each bend its rounding starts. The slighter the bend, the longer the curve. */
function radiiOf(route: Point[], scale: number): number[] {
  const headingOf = (a: Point, b: Point): number => Math.atan2(b.y - a.y, b.x - a.x);
  return route.slice(1, -1).map((bend, at) => {
    const turn = Math.acos(Math.cos(headingOf(bend, route[at + 2]!) - headingOf(route[at]!, bend)));
    return scale * Math.min(ROUNDING.depth / Math.tan(turn / 4), ROUNDING.most);
  });
}
