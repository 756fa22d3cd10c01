/** Turns cells into pixels. Each row and column is as large as its largest tile, so nothing can overlap. */
import { clamp, sum, type Rect, type Size } from './geometry';
import { FRAME, GAP } from './grid';
import { fitSpan, spansOf, type Span } from './spans';
import type { Cell, Tile } from './types';

export interface Table extends Size {
  /** Places the tiles, and adds the frames that span them to `frames`. */
  place(x: number, y: number, frames: Map<string, Rect>): void;
}

type Side = 'left' | 'right' | 'top' | 'bottom';

/** The gaps stretch to fill `room`. */
export function tableOf(tiles: Tile[], cells: Cell[], room: Size): Table {
  const columnOf = withoutEmpty(cells.map(({ column }) => column));
  const rowOf = withoutEmpty(cells.map(({ row }) => row));
  const spans = spansOf(tiles);
  for (const span of spans) fitSpan(span, columnOf, rowOf);
  /** How far a frame reaches beyond its cells: past all the frames in it that end on the same line. */
  const reachOf = (span: Span, side: Side): number => {
    const inner = spans.filter((other) => other.outer.at(-1) === span.id && other[side] === span[side]);
    return FRAME.padding + (side === 'top' ? FRAME.title : 0) + Math.max(0, ...inner.map((one) => reachOf(one, side)));
  };

  const measure = (lineOf: Int32Array, size: keyof Size, first: Side, last: Side, gaps: typeof GAP.x): Lines => {
    const sizes: number[] = [];
    tiles.forEach((tile, at) => (sizes[lineOf[at]!] = Math.max(sizes[lineOf[at]!] ?? 0, tile[size])));
    const reaches = (side: Side): number[] =>
      sizes.map((_, line) => Math.max(0, ...spans.map((span) => (span[side] === line ? reachOf(span, side) : 0))));
    return spaceLines(sizes, reaches(first), reaches(last), gaps, room[size]);
  };
  const columns = measure(columnOf, 'width', 'left', 'right', GAP.x);
  const rows = measure(rowOf, 'height', 'top', 'bottom', GAP.y);

  return {
    width: columns.total,
    height: rows.total,
    place(x, y, frames) {
      const centred = ({ starts, sizes }: Lines, line: number, size: number): number =>
        Math.round(starts[line]! + (sizes[line]! - size) / 2);
      tiles.forEach((tile, at) =>
        tile.place(x + centred(columns, columnOf[at]!, tile.width), y + centred(rows, rowOf[at]!, tile.height)),
      );
      for (const span of spans) {
        const left = columns.starts[span.left]! - reachOf(span, 'left');
        const top = rows.starts[span.top]! - reachOf(span, 'top');
        const right = columns.starts[span.right]! + columns.sizes[span.right]! + reachOf(span, 'right');
        const bottom = rows.starts[span.bottom]! + rows.sizes[span.bottom]! + reachOf(span, 'bottom');
        frames.set(span.id, { x: x + left, y: y + top, width: right - left, height: bottom - top });
      }
    },
  };
}

/** The rows, or the columns. */
interface Lines {
  starts: number[];
  sizes: number[];
  total: number;
}

/** `before` and `after` are the room that frames take beside each line. It counts towards the gap. */
function spaceLines(sizes: number[], before: number[], after: number[], gaps: typeof GAP.x, room: number): Lines {
  const withGap = (gap: number): Lines => {
    const starts = [before[0]!];
    for (let line = 1; line < sizes.length; line++) {
      const framed = after[line - 1]! + before[line]!;
      starts.push(starts[line - 1]! + sizes[line - 1]! + Math.max(gap, framed + Math.ceil(gap / 3)));
    }
    return { starts, sizes, total: starts.at(-1)! + sizes.at(-1)! + after.at(-1)! };
  };
  let gap = clamp(Math.floor((room - sum(sizes)) / Math.max(sizes.length - 1, 1)), gaps.least, gaps.most);
  while (gap > gaps.least && withGap(gap).total > room) gap--;
  return withGap(gap);
}

function withoutEmpty(lines: number[]): Int32Array {
  const used = [...new Set(lines)].sort((a, b) => a - b);
  return Int32Array.from(lines, (line) => used.indexOf(line));
}
