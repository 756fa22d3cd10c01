'use client';

import Link from 'next/link';
import type { CSSProperties, ReactNode } from 'react';
import { squarify, type Rectangle } from './squarify';
import { useSize } from './use-size';

export interface Tile {
  name: string;
  weight: number;
  /** The weight in words. */
  detail: string;
  href: string;
  /** A colour of globals.css. Null is hatched, so that it can be told apart without colour. */
  colour: string | null;
  /** Its largest parts, which may weigh less than it does. */
  parts?: Tile[];
}

const HEADING_HEIGHT = 22;
const SMALLEST = { labelled: { width: 44, height: 18 }, divided: { width: 110, height: 76 }, drawn: 3 };

/** A picture of a list that is always shown beside it, so assistive technology gets only the list. */
export function Treemap({ tiles, weight, className }: { tiles: Tile[]; weight: number; className: string }): ReactNode {
  const [ref, size] = useSize();
  return (
    <div ref={ref} aria-hidden className={`relative overflow-hidden ${className}`}>
      {size && <Tiles tiles={tiles} weight={weight} area={{ x: 0, y: 0, ...size }} whole={size} />}
    </div>
  );
}

export function fillOf(colour: string | null, strength: number): CSSProperties {
  if (colour !== null)
    return { background: `color-mix(in srgb, var(--color-${colour}) ${strength}%, var(--color-surface))` };
  return { background: 'repeating-linear-gradient(135deg, var(--color-line) 0 2px, var(--color-surface) 2px 7px)' };
}

function Tiles({
  tiles,
  weight,
  area,
  whole,
}: {
  tiles: Tile[];
  weight: number;
  area: Rectangle;
  whole: { width: number; height: number };
}): ReactNode {
  const shown = tiles.filter((tile) => tile.weight > 0).sort((a, b) => b.weight - a.weight);
  const rest = weight - shown.reduce((sum, tile) => sum + tile.weight, 0);
  const pieces = squarify([...shown.map((tile) => tile.weight), ...(rest > 0 ? [rest] : [])], area);
  return shown.map((tile, at) => {
    const { x, y, width, height } = pieces[at]!;
    if (Math.min(width, height) < SMALLEST.drawn) return null;
    const fits = (least: { width: number; height: number }): boolean => width >= least.width && height >= least.height;
    const parts = fits(SMALLEST.divided) && tile.parts?.length ? tile.parts : undefined;
    const share = (length: number, of: number): string => `${(100 * length) / of}%`;
    const place = {
      left: share(x, whole.width),
      top: share(y, whole.height),
      width: share(width, whole.width),
      height: share(height, whole.height),
    };
    return (
      <div key={tile.href + tile.name}>
        <Link
          href={tile.href}
          prefetch={false}
          scroll={false}
          tabIndex={-1}
          title={`${tile.name}: ${tile.detail}`}
          style={{ ...place, ...(parts ? fillOf(tile.colour ?? 'edge', 10) : fillOf(tile.colour, 26)) }}
          className={`absolute flex gap-x-2 overflow-hidden rounded border border-surface text-xs hover:brightness-95 ${fits(SMALLEST.labelled) ? 'px-1.5 py-0.5' : ''} ${parts ? 'items-start' : 'flex-col'}`}
        >
          {fits(SMALLEST.labelled) && <span className="shrink-0 truncate font-mono font-medium">{tile.name}</span>}
          {fits({ ...SMALLEST.labelled, height: 38 }) && <span className="truncate">{tile.detail}</span>}
        </Link>
        {parts && (
          <Tiles
            tiles={parts}
            weight={tile.weight}
            whole={whole}
            area={{ x: x + 3, y: y + HEADING_HEIGHT, width: width - 6, height: height - HEADING_HEIGHT - 3 }}
          />
        )}
      </div>
    );
  });
}
