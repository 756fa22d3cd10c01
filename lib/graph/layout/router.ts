/** The route of each arrow. One that passed behind a box would seem to start or end there, so none does. */
import { increment } from '@/lib/model/collections';
import { centreOf, clamp, cutsThrough, distanceBetween, inflate, type Point, type Rect } from './geometry';

/** In pixels, as are the costs. Each further arrow that rounds a corner keeps one `lane` farther from it. */
const CLEARANCE = { box: 3, corner: 7, lane: 5 };
const COST = { bend: 18, sharedCorner: 14 };
/** An arrow that closes a cycle runs this far beside the one that it answers. */
const BACK_SHIFT = 12;
/** In columns, an arrow leaves and arrives level for this long. */
const STUB = 16;
/** Among more boxes, arrows are straight: routing would take too long, and no single one is followed anyway. */
const MAX_OBSTACLES = 200;
/** An arrow with more boxes than this in its way has no route that an eye could follow. */
const MAX_ROUNDED = 24;

interface Corner extends Point {
  key: number;
}

export class Router {
  private readonly blocks: Map<Rect, Rect>;
  private readonly cornerUses = new Map<number, number>();
  private readonly indexes: Map<Rect, number>;

  /** `scale` enlarges the clearances, for a scene that is drawn larger. */
  constructor(
    obstacles: readonly Rect[],
    private readonly scale = 1,
  ) {
    const routed = obstacles.length > MAX_OBSTACLES ? [] : obstacles;
    this.blocks = new Map(routed.map((rect) => [rect, inflate(rect, scale * CLEARANCE.box)]));
    this.indexes = new Map(routed.map((rect, at) => [rect, at]));
  }

  /** From the border of one box to that of the other. */
  route(from: Rect, to: Rect, isBack = false): Point[] {
    const shift = isBack ? this.scale * BACK_SHIFT : 0;
    const start = anchorOf(from, centreOf(to), shift);
    const end = anchorOf(to, centreOf(from), shift);
    const bends = this.findBends(start, end, [from, to]);
    const points = [start, ...bends, end];
    return [leave(from, start, points[1]!), ...bends, leave(to, end, points.at(-2)!)];
  }

  /** For boxes in columns: from side to side. Within one column, it bulges out towards `outward`, -1 or 1. */
  routeSideways(from: Rect, to: Rect, outward: number, isBack = false): Point[] {
    const a = centreOf(from);
    const b = centreOf(to);
    const way = from.x + from.width <= to.x ? 1 : to.x + to.width <= from.x ? -1 : 0;
    const portOf = (rect: Rect, side: number, toward: Point, shift: number): Point => {
      const { x, y } = centreOf(rect);
      const slope = (toward.y - y) / (Math.abs(toward.y - y) + 200);
      return { x: x + (side * rect.width) / 2, y: y + clamp(slope * 0.55 * rect.height + shift, -15, 15) };
    };
    if (way === 0) {
      const down = 6 * Math.sign(b.y - a.y);
      const start = portOf(from, outward, b, down);
      const end = portOf(to, outward, a, -down);
      const reach = Math.min(STUB + Math.abs(b.y - a.y) / 12, 3 * STUB) + (isBack ? CLEARANCE.lane : 0);
      const x = (outward > 0 ? Math.max(start.x, end.x) : Math.min(start.x, end.x)) + outward * reach;
      return [start, { x, y: start.y }, { x, y: end.y }, end];
    }
    const shift = way < 0 ? BACK_SHIFT : 0;
    const start = portOf(from, way, b, shift);
    const end = portOf(to, -way, a, shift);
    const first = { x: start.x + way * STUB, y: start.y };
    const last = { x: end.x - way * STUB, y: end.y };
    const bends = this.findBends(first, last, []);
    return bends.length === 0 && start.y === end.y ? [start, end] : [start, first, ...bends, last, end];
  }

  /** Only the boxes found to be in the way are considered, so most arrows cost one pass over the boxes. */
  private findBends(start: Point, end: Point, ends: Rect[]): Point[] {
    const inWay: Rect[] = [];
    for (let bends: Corner[] | undefined = []; bends && inWay.length <= MAX_ROUNDED;) {
      const points = [start, ...bends, end];
      const known = inWay.length;
      for (const [rect, block] of this.blocks) {
        if (ends.includes(rect) || inWay.includes(rect)) continue;
        if (points.some((point, at) => at > 0 && cutsThrough(points[at - 1]!, point, block))) inWay.push(rect);
      }
      if (inWay.length === known) {
        for (const { key } of bends) increment(this.cornerUses, key);
        return bends.map(({ x, y }) => ({ x, y }));
      }
      bends = this.shortestAround(start, end, inWay, ends);
    }
    return [];
  }

  /** A* over the corners of the rectangles. Undefined where they leave no way. */
  private shortestAround(start: Point, end: Point, rects: Rect[], ends: Rect[]): Corner[] | undefined {
    const blocks = rects.map((rect) => this.blocks.get(rect)!);
    const corners = rects
      .flatMap((rect) => this.cornersOf(rect))
      .filter(
        (corner) => !ends.some((rect) => cutsThrough(corner, { x: corner.x + 1, y: corner.y }, inflate(rect, 2))),
      );
    const places = [{ ...start, key: -1 }, ...corners, { ...end, key: -1 }];
    const costs = places.map((_, at) => (at === 0 ? 0 : Infinity));
    const before = places.map(() => -1);
    const open = new Set(places.keys());
    const estimateOf = (at: number): number => costs[at]! + distanceBetween(places[at]!, end);
    for (;;) {
      const at = [...open].reduce((best, other) => (estimateOf(other) < estimateOf(best) ? other : best));
      if (costs[at] === Infinity) return undefined;
      if (at === places.length - 1) break;
      open.delete(at);
      const place = places[at]!;
      const toll = this.scale * (COST.bend + COST.sharedCorner * (this.cornerUses.get(place.key) ?? 0));
      for (const next of open) {
        const cost = costs[at]! + toll + distanceBetween(place, places[next]!);
        if (cost >= costs[next]! || blocks.some((block) => cutsThrough(place, places[next]!, block))) continue;
        costs[next] = cost;
        before[next] = at;
      }
    }
    const bends: Corner[] = [];
    for (let at = before.at(-1)!; at > 0; at = before[at]!) bends.unshift(places[at]!);
    return bends;
  }

  private cornersOf(rect: Rect): Corner[] {
    return [0, 1, 2, 3].map((corner) => {
      const key = 4 * this.indexes.get(rect)! + corner;
      const away = this.scale * (CLEARANCE.corner + CLEARANCE.lane * (this.cornerUses.get(key) ?? 0));
      const { x, y, width, height } = inflate(rect, away);
      return { key, x: corner % 2 === 0 ? x : x + width, y: corner < 2 ? y : y + height };
    });
  }
}

/** A point inside the box that moves towards the other end, so that arrows in different directions start apart. */
function anchorOf(rect: Rect, toward: Point, shift: number): Point {
  const { x, y } = centreOf(rect);
  const dx = toward.x - x;
  const dy = toward.y - y;
  const lean = dx / (Math.abs(dx) + 0.6 * Math.abs(dy) + 0.4 * rect.width);
  const isLevel = Math.abs(dy) < rect.height / 2;
  if (isLevel) return { x: x + (lean * rect.width) / 2, y: y + shift };
  return { x: x + 0.4 * lean * rect.width + shift, y: y + Math.sign(dy) * 0.4 * rect.height };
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
