/** Which part of a scene the window shows. */
import type { Size } from '../ui/use-size';
import type { Point } from './routing';
import type { Bounds } from './scene';

/** A point of the scene is shown at `point * zoom + camera`. */
export interface Camera extends Point {
  zoom: number;
}

const ZOOM = { least: 0.02, most: 2.5 };
const MARGIN = 12;

/** Shows all of `bounds`. Where `minZoom` forbids that, it centres on `anchor` as far as their edges allow. */
export function fitted({ x1, y1, x2, y2 }: Bounds, { width, height }: Size, minZoom = 0, anchor?: Point): Camera {
  const fitting = Math.min((width - 2 * MARGIN) / (x2 - x1), (height - 2 * MARGIN) / (y2 - y1));
  const zoom = Math.min(Math.max(fitting, minZoom, ZOOM.least), 1);
  const place = (low: number, high: number, size: number, wanted = low): number => {
    if (zoom * (high - low) <= size) return Math.round((size - zoom * (low + high)) / 2);
    return Math.round(Math.min(Math.max(size / 2 - zoom * wanted, size - MARGIN - zoom * high), MARGIN - zoom * low));
  };
  return { zoom, x: place(x1, x2, width, anchor?.x), y: place(y1, y2, height, anchor?.y) };
}

/** Pans no further than it takes to bring `bounds` into view. */
export function revealing({ x, y, zoom }: Camera, { x1, y1, x2, y2 }: Bounds, { width, height }: Size): Camera {
  const nudge = (now: number, low: number, high: number, size: number): number =>
    Math.max(Math.min(now, size - MARGIN - zoom * high), MARGIN - zoom * low);
  return { zoom, x: nudge(x, x1, x2, width), y: nudge(y, y1, y2, height) };
}

/** What was shown at `from` is then shown at `to`. */
export function moved(camera: Camera, from: Point, to: Point, zoomFactor: number): Camera {
  const zoom = Math.min(Math.max(camera.zoom * zoomFactor, ZOOM.least), ZOOM.most);
  const held = inScene(camera, from);
  return { zoom, x: to.x - zoom * held.x, y: to.y - zoom * held.y };
}

export function inScene(camera: Camera, { x, y }: Point): Point {
  return { x: (x - camera.x) / camera.zoom, y: (y - camera.y) / camera.zoom };
}
