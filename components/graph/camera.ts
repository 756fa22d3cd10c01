/** Which part of a scene the window shows. */
import { clamp, type Point, type Rect, type Size } from './layout/geometry';

/** A point of the scene is shown at `point * zoom + camera`. */
export interface Camera extends Point {
  zoom: number;
}

const MARGIN = 4;

export function zoomToFit({ width, height }: Size, window: Size): number {
  return Math.min((window.width - 2 * MARGIN) / width, (window.height - 2 * MARGIN) / height);
}

/** Centres `bounds`. Where they are too large at this zoom, it centres on `anchor` as far as their edges allow. */
export function centred(bounds: Rect, window: Size, zoom: number, anchor?: Point): Camera {
  const place = (low: number, length: number, size: number, wanted = low): number => {
    if (zoom * length <= size) return Math.round(size / 2 - zoom * (low + length / 2));
    return Math.round(clamp(size / 2 - zoom * wanted, size - MARGIN - zoom * (low + length), MARGIN - zoom * low));
  };
  return {
    zoom,
    x: place(bounds.x, bounds.width, window.width, anchor?.x),
    y: place(bounds.y, bounds.height, window.height, anchor?.y),
  };
}

/** Pans the minimum distance that brings `bounds` into view. */
export function revealing({ x, y, zoom }: Camera, bounds: Rect, { width, height }: Size): Camera {
  const nudge = (now: number, low: number, length: number, size: number): number =>
    Math.max(Math.min(now, size - MARGIN - zoom * (low + length)), MARGIN - zoom * low);
  return { zoom, x: nudge(x, bounds.x, bounds.width, width), y: nudge(y, bounds.y, bounds.height, height) };
}

/** Zooms around the centre of the window. */
export function zoomed(camera: Camera, { width, height }: Size, zoom: number): Camera {
  const held = inScene(camera, { x: width / 2, y: height / 2 });
  return { zoom, x: width / 2 - zoom * held.x, y: height / 2 - zoom * held.y };
}

export function inScene(camera: Camera, { x, y }: Point): Point {
  return { x: (x - camera.x) / camera.zoom, y: (y - camera.y) / camera.zoom };
}

export function visibleRect(camera: Camera, { width, height }: Size): Rect {
  return { ...inScene(camera, { x: 0, y: 0 }), width: width / camera.zoom, height: height / camera.zoom };
}
