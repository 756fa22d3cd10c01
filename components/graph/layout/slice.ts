/** A first placement: the grid is cut into a rectangle for each frame, with dependents above what they need. */
import { groupBy } from '@/lib/collections/collections';
import { clamp, sum } from './geometry';
import type { Cell, Grid, Tile } from './types';

type Area = Cell & Grid;
type Sliced = Pick<Tile, 'path' | 'layer'>;

/** A tile, or all the tiles of a frame. */
interface Part {
  tiles: number[];
  isFrame: boolean;
  layer: number;
}

/** Each call cuts differently. Returns undefined if the cuts leave a frame too little room. */
export function sliceGrid(tiles: readonly Sliced[], grid: Grid, random: () => number): Cell[] | undefined {
  const cells: Cell[] = [];
  const countOf = (parts: Part[]): number => sum(parts.map((part) => part.tiles.length));
  const partsOf = (members: number[], depth: number): Part[] =>
    [...groupBy(members, (tile) => tiles[tile]!.path[depth] ?? tile)]
      .map(([key, own]) => ({
        tiles: own,
        isFrame: typeof key === 'string',
        layer: sum(own.map((tile) => tiles[tile]!.layer)) / own.length,
      }))
      .sort((a, b) => b.layer - a.layer);

  const fill = (parts: Part[], area: Area, depth: number): boolean => {
    if (countOf(parts) > area.columns * area.rows) return false;
    const frames = parts.filter(({ isFrame }) => isFrame);
    if (frames.length === 0) {
      spread(parts.length, area).forEach((cell, at) => (cells[parts[at]!.tiles[0]!] = cell));
      return true;
    }
    if (parts.length === 1) return fill(partsOf(parts[0]!.tiles, depth + 1), area, depth + 1);

    const frame = frames[Math.floor(random() * frames.length)]!;
    const isStacked = random() < area.rows / (area.rows + area.columns);
    const cut = clamp(parts.indexOf(frame) + Math.round(random()), 1, parts.length - 1);
    const first = isStacked || random() < 0.5 ? parts.slice(0, cut) : [frame];
    const second = parts.filter((part) => !first.includes(part));
    const [start, length, breadth] = isStacked
      ? (['row', 'rows', area.columns] as const)
      : (['column', 'columns', area.rows] as const);
    const least = Math.ceil(countOf(first) / breadth);
    const most = area[length] - Math.ceil(countOf(second) / breadth);
    if (least > most) return false;
    const taken = clamp(Math.round((area[length] * countOf(first)) / countOf(parts)), least, most);
    return (
      fill(first, { ...area, [length]: taken }, depth) &&
      fill(second, { ...area, [start]: area[start] + taken, [length]: area[length] - taken }, depth)
    );
  };
  return fill(partsOf([...tiles.keys()], 0), { column: 0, row: 0, ...grid }, 0) ? cells : undefined;
}

/** Row by row, evenly over the area. */
function spread(count: number, area: Area): Cell[] {
  const rows = Math.min(area.rows, count);
  return Array.from({ length: rows }, (_, at) => {
    const inRow = Math.floor(((at + 1) * count) / rows) - Math.floor((at * count) / rows);
    return Array.from({ length: inRow }, (_, place) => ({
      row: area.row + Math.floor(((at + 0.5) * area.rows) / rows),
      column: area.column + Math.floor(((place + 0.5) * area.columns) / inRow),
    }));
  }).flat();
}
