/** The course of an edge as SVG path data. */
import type { Point } from './routing';

const HEAD = { length: 6, perWidth: 1, halfWidthShare: 0.45 };

function at({ x, y }: Point): string {
  return `${Math.round(10 * x) / 10} ${Math.round(10 * y) / 10}`;
}

export function halfway(a: Point, b: Point): Point {
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}

/** A quadratic spline: each curve ends halfway to the next control point. */
function splineOf(start: Point, controls: Point[], end: Point): string {
  const curves = controls.map((control, index) => {
    const next = controls[index + 1];
    return `Q${at(control)} ${at(next ? halfway(control, next) : end)}`;
  });
  return `M${at(start)}${curves.join('') || `L${at(end)}`}`;
}

/** The line stops where the head begins, so that a wide one does not blunt it. */
export function arrowOf(course: Point[], width: number): { line: string; head: string } {
  const [before, tip] = [course.at(-2)!, course.at(-1)!];
  const scale = (HEAD.length + HEAD.perWidth * width) / (Math.hypot(tip.x - before.x, tip.y - before.y) || 1);
  const [dx, dy] = [scale * (tip.x - before.x), scale * (tip.y - before.y)];
  const base = { x: tip.x - dx, y: tip.y - dy };
  const corner = (side: number): string => at({ x: base.x - side * dy, y: base.y + side * dx });
  return {
    line: splineOf(course[0]!, course.slice(1, -1), base),
    head: `M${at(tip)}L${corner(HEAD.halfWidthShare)}L${corner(-HEAD.halfWidthShare)}z`,
  };
}
