import { useEffect, useEffectEvent, type RefObject } from 'react';
import { halfway } from './paths';
import type { Point } from './routing';

/** A press that moves less than this many pixels is a click. */
const DRAG_START = 5;
/** Wheels give pixels, lines or pages. A pinch on a touchpad comes as a wheel with Ctrl, in small steps. */
const WHEEL = { pixelsByMode: [1, 24, 400], pixelsToDouble: 400, pinchGain: 6, mostPixels: 200 };

export function pointIn(element: Element, { clientX, clientY }: { clientX: number; clientY: number }): Point {
  const { left, top } = element.getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}

/** Dragging, pinching and the wheel, each as a move of the picture. */
export function useGestures(
  host: RefObject<HTMLElement | null>,
  takesPlainWheel: boolean,
  onMove: (from: Point, to: Point, zoomFactor: number) => void,
): void {
  const move = useEffectEvent(onMove);
  useEffect(() => {
    const element = host.current!;
    const listening = new AbortController();
    const on = <Name extends keyof HTMLElementEventMap>(
      name: Name,
      listener: (event: HTMLElementEventMap[Name]) => void,
    ): void => element.addEventListener(name, listener, { signal: listening.signal, passive: false });
    const pressed = new Map<number, Point>();
    let isDragging = false;

    on('pointerdown', (event) => {
      if (event.isPrimary) pressed.clear();
      isDragging = pressed.size > 0;
      pressed.set(event.pointerId, pointIn(element, event));
    });
    on('pointermove', (event) => {
      const from = pressed.get(event.pointerId);
      if (!from || event.buttons !== 1) return;
      const to = pointIn(element, event);
      isDragging ||= distance(from, to) >= DRAG_START;
      if (!isDragging) return;
      element.setPointerCapture(event.pointerId);
      pressed.set(event.pointerId, to);
      const other = [...pressed.values()].find((point) => point !== to);
      if (!other) move(from, to, 1);
      else move(halfway(from, other), halfway(to, other), distance(to, other) / Math.max(distance(from, other), 1));
    });
    for (const name of ['pointerup', 'pointercancel'] as const) on(name, ({ pointerId }) => pressed.delete(pointerId));
    on('click', (event) => isDragging && event.stopPropagation());
    on('wheel', (event) => {
      if (!takesPlainWheel && !event.ctrlKey) return;
      event.preventDefault();
      const pixels = event.deltaY * WHEEL.pixelsByMode[event.deltaMode]! * (event.ctrlKey ? WHEEL.pinchGain : 1);
      const step = Math.min(Math.max(pixels, -WHEEL.mostPixels), WHEEL.mostPixels);
      const at = pointIn(element, event);
      move(at, at, 2 ** (-step / WHEEL.pixelsToDouble));
    });
    return () => listening.abort();
  }, [host, takesPlainWheel]);
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
