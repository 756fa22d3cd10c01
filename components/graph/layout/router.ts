/** Routes the arrows. No arrow passes behind a box or along another arrow, because that would mislead. */
import { centreOf, clamp, lengthAlongside, type Point, type Rect } from './geometry';
import { Obstacles, type Corner } from './obstacles';

/** An arrow that closes a cycle runs this far from the opposite arrow. In pixels, like the values below. */
const BACK_SHIFT = 12;
/** In columns, an arrow is horizontal for this length at each end. */
const STUB = 16;
/** An arrow within a column bulges by at least this share of the room beside it, and by half of the rest at this height. */
const ARC = { least: 0.2, halfHeight: 130, mostRoom: 120, shareOfGap: 0.5 };
/** Two arrows look like one if they are this close for longer than a crossing. */
export const MERGING = { reach: 3, length: 30 };
/** Arrows that share an end may overlap, but are easier to read apart. */
const SHARED_END_WEIGHT = 0.1;
/** Tried in order until an arrow overlaps no other: the offsets of its start and end, and its corner clearance. */
const VARIANTS = [
  [0, 0, 0],
  [0, 0, 1],
  [-9, -9, 0],
  [9, 9, 0],
  [-9, 9, 1],
  [9, -9, 1],
  [0, 0, 2],
  [-18, -18, 2],
  [18, 18, 2],
  [-30, 30, 1],
  [30, -30, 1],
  [-30, -30, 3],
  [30, 30, 3],
] as const;
/** With more boxes, arrows are straight: routing would be too slow, and nobody follows a single arrow there. */
const MAX_OBSTACLES = 200;

interface Route {
  from: Rect;
  to: Rect;
  points: Point[];
  bends: Corner[];
}

type Variant = (typeof VARIANTS)[number];

export class Router {
  private readonly obstacles: Obstacles;
  private readonly routes: Route[] = [];
  private readonly isPlain: boolean;

  /** `scale` enlarges the clearances, for a scene that is drawn larger. */
  constructor(
    private readonly rects: readonly Rect[],
    private readonly scale = 1,
  ) {
    this.isPlain = rects.length === 0 || rects.length > MAX_OBSTACLES;
    this.obstacles = new Obstacles(this.isPlain ? [] : rects, scale);
  }

  /** From the border of one box to that of the other. */
  route(from: Rect, to: Rect, isBack = false): Point[] {
    const shift = isBack ? BACK_SHIFT : 0;
    return this.choose(([startShift, endShift, lanes]) => {
      const start = anchorOf(from, centreOf(to), this.scale * (shift + startShift));
      const end = anchorOf(to, centreOf(from), this.scale * (shift + endShift));
      const bends = this.obstacles.findBends(start, end, [from, to], lanes);
      const points = [leave(from, start, bends?.[0] ?? end), ...(bends ?? []), leave(to, end, bends?.at(-1) ?? start)];
      return { from, to, points, bends };
    });
  }

  /** For boxes in columns: from side to side. Within one column, it bulges out towards `outward`, -1 or 1. */
  routeSideways(from: Rect, to: Rect, outward: number): Point[] {
    const a = centreOf(from);
    const b = centreOf(to);
    const way = from.x + from.width <= to.x ? 1 : to.x + to.width <= from.x ? -1 : 0;
    return this.choose(([startShift, endShift, lanes]) => {
      if (way === 0) {
        const down = 8 * Math.sign(b.y - a.y);
        const start = portOf(from, outward, a, down);
        const end = portOf(to, outward, b, -down);
        const height = Math.abs(b.y - a.y);
        const share = ARC.least + ((1 - ARC.least) * height) / (height + ARC.halfHeight);
        const reach = share * this.roomBeside(from) - 4 * lanes;
        return { from, to, points: arcOf(start, end, outward * reach), bends: [] };
      }
      const shift = way < 0 ? BACK_SHIFT : 0;
      const start = portOf(from, way, b, shift + startShift / 2);
      const end = portOf(to, -way, a, shift + endShift / 2);
      const first = { x: start.x + way * STUB, y: start.y };
      const last = { x: end.x - way * STUB, y: end.y };
      const bends = this.obstacles.findBends(first, last, [], lanes);
      return { from, to, points: [start, first, ...(bends ?? []), last, end], bends };
    });
  }

  /** How far an arc may bulge. Beyond the outer columns the window leaves half of the gap between two. */
  private roomBeside({ x, width }: Rect): number {
    const gaps = this.rects.map((other) => Math.max(other.x - x - width, x - other.x - other.width));
    return Math.min(...gaps.filter((gap) => gap > 0).map((gap) => ARC.shareOfGap * gap), ARC.mostRoom);
  }

  /** A variant without `bends` found no route around the boxes. */
  private choose(routeOf: (variant: Variant) => Omit<Route, 'bends'> & { bends: Corner[] | undefined }): Point[] {
    let best: { route: Route; cost: number } | undefined;
    for (const variant of VARIANTS) {
      const { bends, ...rest } = routeOf(variant);
      const route = { ...rest, bends: bends ?? [] };
      if (this.isPlain) return route.points;
      const cost = bends ? this.mergingOf(route) : Infinity;
      if (!best || cost < best.cost) best = { route, cost };
      if (cost === 0) break;
    }
    const { route } = best!;
    this.obstacles.occupy(route.bends);
    this.routes.push(route);
    return route.points.map(({ x, y }) => ({ x, y }));
  }

  private mergingOf({ from, to, points }: Route): number {
    let cost = 0;
    for (const other of this.routes) {
      const length = lengthTogether(points, other.points, this.scale * MERGING.reach) / this.scale;
      cost += Math.max(length - MERGING.length, 0) * (other.from === from || other.to === to ? SHARED_END_WEIGHT : 1);
    }
    return cost;
  }
}

export function lengthTogether(one: Point[], other: Point[], reach: number): number {
  let length = 0;
  for (let i = 1; i < one.length; i++) {
    for (let j = 1; j < other.length; j++)
      length += lengthAlongside(one[i - 1]!, one[i]!, other[j - 1]!, other[j]!, reach);
  }
  return length;
}

/** Half an ellipse. Arcs of different heights cross, where straight brackets would run together. */
function arcOf(start: Point, end: Point, reach: number): Point[] {
  const x = reach > 0 ? Math.max(start.x, end.x) : Math.min(start.x, end.x);
  const count = clamp(Math.round(Math.abs(end.y - start.y) / 30), 3, 12);
  const bends = Array.from({ length: count - 1 }, (_, at) => {
    const angle = (Math.PI * (at + 1)) / count;
    return { x: x + reach * Math.sin(angle), y: start.y + ((end.y - start.y) * (1 - Math.cos(angle))) / 2 };
  });
  return [start, ...bends, end];
}

/** A point on one side of the box, -1 or 1, which moves up or down towards the other end. */
function portOf(rect: Rect, side: number, toward: Point, shift: number): Point {
  const { x, y } = centreOf(rect);
  const slope = (toward.y - y) / (Math.abs(toward.y - y) + 200);
  const most = 0.4 * rect.height;
  return { x: x + (side * rect.width) / 2, y: y + clamp(0.55 * slope * rect.height + shift, -most, most) };
}

/** A point inside the box that moves towards the other end, so that arrows in different directions start apart. */
function anchorOf(rect: Rect, toward: Point, shift: number): Point {
  const { x, y } = centreOf(rect);
  const dx = toward.x - x;
  const dy = toward.y - y;
  const lean = dx / (Math.abs(dx) + 0.6 * Math.abs(dy) + 0.4 * rect.width);
  const isLevel = Math.abs(dy) < rect.height / 2;
  if (isLevel) return { x: x + (lean * rect.width) / 2, y: y + clamp(shift, -0.42 * rect.height, 0.42 * rect.height) };
  return {
    x: x + clamp(0.4 * lean * rect.width + shift, -0.46 * rect.width, 0.46 * rect.width),
    y: y + Math.sign(dy) * 0.4 * rect.height,
  };
}

/** Where the line from a point inside the box to one outside crosses its border. */
function leave({ x, y, width, height }: Rect, inside: Point, outside: Point): Point {
  const dx = outside.x - inside.x;
  const dy = outside.y - inside.y;
  const share = Math.min(
    dx === 0 ? 1 : ((dx > 0 ? x + width : x) - inside.x) / dx,
    dy === 0 ? 1 : ((dy > 0 ? y + height : y) - inside.y) / dy,
    1,
  );
  return { x: inside.x + share * dx, y: inside.y + share * dy };
}
