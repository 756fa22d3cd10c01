/** Finds the shortest route between two points that avoids some rectangles. */
import { increment } from '@/lib/collections/collections';
import { cutsThrough, distanceBetween, inflate, overlaps, type Point, type Rect } from './geometry';

/** In pixels, like the costs. Each additional route around a corner stays one `lane` farther from it. */
const CLEARANCE = { box: 3, corner: 7, lane: 5 };
const COST = { bend: 18, sharedCorner: 14 };
/** With more rectangles than this in the way, a route would be too hard to follow. */
const MAX_ROUNDED = 24;

export interface Corner extends Point {
  key: number;
}

export class Obstacles {
  private readonly blocks: Map<Rect, Rect>;
  private readonly indexes: Map<Rect, number>;
  private readonly cornerUses = new Map<number, number>();

  constructor(
    rects: readonly Rect[],
    private readonly scale: number,
  ) {
    this.blocks = new Map(rects.map((rect) => [rect, inflate(rect, scale * CLEARANCE.box)]));
    this.indexes = new Map(rects.map((rect, at) => [rect, at]));
  }

  /** Later routes stay farther from these corners. */
  occupy(bends: Corner[]): void {
    for (const { key } of bends) increment(this.cornerUses, key);
  }

  /**
   * `ends` are not obstacles. Returns undefined if there is no route. Only the rectangles found to be in the way are
   * searched, so most routes cost one pass over all rectangles.
   */
  findBends(start: Point, end: Point, ends: Rect[], extraLanes: number): Corner[] | undefined {
    const inWay: Rect[] = [];
    for (let bends: Corner[] | undefined = []; bends && inWay.length <= MAX_ROUNDED;) {
      const points = [start, ...bends, end];
      const known = inWay.length;
      for (const [rect, block] of this.blocks) {
        const isHit = points.some((point, at) => at > 0 && cutsThrough(points[at - 1]!, point, block));
        if (isHit && !ends.includes(rect) && !inWay.includes(rect)) inWay.push(rect);
      }
      if (inWay.length === known) return bends;
      const corners = inWay
        .flatMap((rect) => this.cornersOf(rect, extraLanes))
        .filter((corner) => !ends.some((rect) => overlaps({ ...corner, width: 0, height: 0 }, inflate(rect, 2))));
      bends = this.shortestOver(start, corners, end, inWay);
    }
    return undefined;
  }

  /** A* search. */
  private shortestOver(start: Point, corners: Corner[], end: Point, rects: Rect[]): Corner[] | undefined {
    const blocks = rects.map((rect) => this.blocks.get(rect)!);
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

  private cornersOf(rect: Rect, extraLanes: number): Corner[] {
    return [0, 1, 2, 3].map((corner) => {
      const key = 4 * this.indexes.get(rect)! + corner;
      const away = this.scale * (CLEARANCE.corner + CLEARANCE.lane * (extraLanes + (this.cornerUses.get(key) ?? 0)));
      const { x, y, width, height } = inflate(rect, away);
      return { key, x: corner % 2 === 0 ? x : x + width, y: corner < 2 ? y : y + height };
    });
  }
}
