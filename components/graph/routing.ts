/** The course of each edge. One that passed behind a box would seem to start or end there, so none does. */
import { getOrCreate } from '@/lib/model/collections';

export interface Point {
  x: number;
  y: number;
}

export interface Grid {
  boxWidth: number;
  boxHeight: number;
  columnPitch: number;
}

/** Lanes are this far apart, and keep this far from a box. In pixels, as are the costs. */
const LANE_PITCH = 6;
const CLEARANCE = 2;
const COMFORTABLE_CLEARANCE = 9;
const LANES_TRIED_BEYOND_ENDS = 10;
const COST = { bend: 24, nearBox: 22, sharedLane: 90, joinedLane: -14 };
/** An edge that points back or stays in its column meets its boxes off centre, clear of those that point on. */
const OFF_CENTRE = 11;

export class Router {
  /** By column: the heights of its boxes' centres. */
  private readonly heights = new Map<number, number[]>();
  /** By column and lane: where the edges that run there lead. Edges to one box may run together. */
  private readonly destinations = new Map<string, Point>();

  constructor(
    boxes: Point[],
    private readonly grid: Grid,
  ) {
    for (const { x, y } of boxes) getOrCreate(this.heights, x, () => []).push(y);
  }

  /** A straight line between the sides that face each other, for scenes too large to route. */
  join(from: Point, to: Point): Point[] {
    if (from.x === to.x) return this.route(from, to);
    const reach = (Math.sign(to.x - from.x) * this.grid.boxWidth) / 2;
    return [
      { x: from.x + reach, y: from.y },
      { x: to.x - reach, y: to.y },
    ];
  }

  /** The start, the control points of a quadratic spline, and the end. */
  route(from: Point, to: Point): Point[] {
    const { boxWidth, columnPitch } = this.grid;
    const gap = columnPitch - boxWidth;
    const way = Math.sign(to.x - from.x);
    if (way === 0) {
      const [x, down] = [from.x + boxWidth / 2, Math.sign(to.y - from.y)];
      const bulge = x + Math.min(16 + Math.abs(to.y - from.y) / 24, gap / 2);
      const [startY, endY] = [from.y + down * OFF_CENTRE, to.y - down * OFF_CENTRE];
      return [
        { x, y: startY },
        { x: bulge, y: startY },
        { x: bulge, y: endY },
        { x, y: endY },
      ];
    }
    const drop = way < 0 ? OFF_CENTRE : 0;
    const start = { x: from.x + (way * boxWidth) / 2, y: from.y + drop };
    const end = { x: to.x - (way * boxWidth) / 2, y: to.y + drop };
    const at = ({ x }: Point, gaps: number, y: number): Point => ({ x: x + way * gaps * gap, y });
    const between = Array.from(
      { length: Math.round(Math.abs(to.x - from.x) / columnPitch) - 1 },
      (_, step) => from.x + way * (step + 1) * columnPitch,
    );
    if (between.length === 0) return [start, at(start, 0.4, start.y), at(end, -0.5, end.y), end];

    // It bends in the first gap and in the last, and runs level past the columns between.
    const lane = this.takeLane(between, start.y, end.y, to);
    const [leaving, arriving] = [
      [at(start, 0.4, start.y), at(start, 0.6, lane), at(start, 1.4, lane)],
      [at(end, -1.3, lane), at(end, -0.7, lane), at(end, -0.5, end.y)],
    ];
    return [start, ...leaving, ...arriving, end];
  }

  private takeLane(columns: number[], startY: number, endY: number, to: Point): number {
    const keyOf = (x: number, y: number): string => `${x} ${Math.round(y / LANE_PITCH)}`;
    const costOf = (y: number): number => {
      let cost = Math.abs(y - startY) + Math.abs(y - endY) + COST.bend * (Number(y !== startY) + Number(y !== endY));
      for (const x of columns) {
        const clearance =
          (this.heights.get(x) ?? []).reduce((least, centre) => Math.min(least, Math.abs(centre - y)), Infinity) -
          this.grid.boxHeight / 2;
        if (clearance < CLEARANCE) return Infinity;
        const destination = this.destinations.get(keyOf(x, y));
        cost +=
          (clearance < COMFORTABLE_CLEARANCE ? COST.nearBox : 0) +
          (destination ? (destination === to ? COST.joinedLane : COST.sharedLane) : 0);
      }
      return cost;
    };
    const first = Math.floor(Math.min(startY, endY) / LANE_PITCH) - LANES_TRIED_BEYOND_ENDS;
    const count = Math.ceil(Math.abs(startY - endY) / LANE_PITCH) + 2 * LANES_TRIED_BEYOND_ENDS;
    let best = { y: endY, cost: Infinity };
    for (const y of [endY, startY, ...Array.from({ length: count }, (_, at) => (first + at) * LANE_PITCH)]) {
      const cost = costOf(y);
      if (cost < best.cost) best = { y, cost };
    }
    for (const x of columns) this.destinations.set(keyOf(x, best.y), to);
    return best.y;
  }
}
