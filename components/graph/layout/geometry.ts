export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** `x` and `y` are its top left corner. */
export type Rect = Point & Size;

export function centreOf({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function boundsOf(rects: readonly Rect[]): Rect {
  const x = Math.min(...rects.map((rect) => rect.x));
  const y = Math.min(...rects.map((rect) => rect.y));
  return {
    x,
    y,
    width: Math.max(...rects.map((rect) => rect.x + rect.width)) - x,
    height: Math.max(...rects.map((rect) => rect.y + rect.height)) - y,
  };
}

export function inflate({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

export function overlaps(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function distanceBetween(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

/** Whether the line from `a` to `b` passes through the inside of the rectangle. */
export function cutsThrough(a: Point, b: Point, { x, y, width, height }: Rect): boolean {
  if (Math.max(a.x, b.x) <= x || Math.min(a.x, b.x) >= x + width) return false;
  if (Math.max(a.y, b.y) <= y || Math.min(a.y, b.y) >= y + height) return false;
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const offCentre = dx * (y + height / 2 - a.y) - dy * (x + width / 2 - a.x);
  return Math.abs(offCentre) < (Math.abs(dx) * height + Math.abs(dy) * width) / 2;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(Math.min(value, most), least);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** For what length the line from `a` to `b` stays within `reach` of that from `c` to `d`. */
export function lengthAlongside(a: Point, b: Point, c: Point, d: Point, reach: number): number {
  const length = distanceBetween(c, d);
  if (length === 0) return 0;
  const along = ({ x, y }: Point): number => ((x - c.x) * (d.x - c.x) + (y - c.y) * (d.y - c.y)) / length;
  const beside = ({ x, y }: Point): number => ((y - c.y) * (d.x - c.x) - (x - c.x) * (d.y - c.y)) / length;
  let first = 0;
  let last = 1;
  const keepWithin = (start: number, end: number, low: number, high: number): void => {
    const step = end - start || Number.EPSILON;
    first = Math.max(first, Math.min((low - start) / step, (high - start) / step));
    last = Math.min(last, Math.max((low - start) / step, (high - start) / step));
  };
  keepWithin(beside(a), beside(b), -reach, reach);
  if (first < last) keepWithin(along(a), along(b), 0, length);
  return Math.max(last - first, 0) * distanceBetween(a, b);
}
