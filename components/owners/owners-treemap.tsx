'use client';

import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { UNOWNED } from '@/lib/api/names';
import type { OwnedFolder } from '@/lib/api/owners';
import { countOf, formatCount } from '@/lib/text/wording';
import { useApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { Breadcrumbs } from '../ui/breadcrumbs';
import { Await } from '../ui/states';
import { fillOf, Treemap, type Tile } from '../ui/treemap';

type ColourOf = (owner: string | null) => string | null;

const SERIES_COUNT = 8;
const MAX_TILES = 400;

/** The largest owners each have a colour, the rest share grey, and unowned areas are hatched. */
export function colourOfOwners(largestFirst: string[]): ColourOf {
  const owners = largestFirst.filter((owner) => owner !== UNOWNED).slice(0, SERIES_COUNT);
  return (owner) =>
    owner === null || owner === UNOWNED
      ? null
      : owners.includes(owner)
        ? `series-${owners.indexOf(owner) + 1}`
        : 'edge';
}

export function Swatch({ colour }: { colour: string | null }): ReactNode {
  return <span aria-hidden className="size-3 shrink-0 rounded-xs border" style={fillOf(colour, 60)} />;
}

export function OwnersTreemap({ colourOf }: { colourOf: ColourOf }): ReactNode {
  const { href } = usePlace();
  const tree = useApi(
    'GET teams/tree',
    { folder: useSearchParams().get('folder'), limit: MAX_TILES },
    { keepPrevious: true },
  );
  const toTile = ({ path, targetCount, unowned, owner }: OwnedFolder, above: string, opens: boolean): Tile => ({
    name: path.slice(above.length).replace(/^\//, '') || '(here)',
    weight: targetCount,
    detail: [
      owner ?? 'unowned',
      owner !== null && unowned > 0
        ? `${formatCount(unowned)} of ${formatCount(targetCount)} unowned`
        : formatCount(targetCount),
    ].join(' · '),
    href: opens ? href('owners', { folder: path }) : href('owner', { name: owner ?? UNOWNED }),
    colour: colourOf(owner),
  });
  return (
    <div className="min-w-0 px-3 pb-3">
      <Await query={tree}>
        {({ folder, items }) => (
          <>
            <div className="flex flex-wrap items-center justify-between gap-x-4 px-1 py-1">
              <Breadcrumbs
                path={folder.path}
                root="all folders"
                hrefOf={(path) => href('owners', { folder: path || null })}
              />
              <span className="text-xs text-muted">
                {countOf(folder.targetCount, 'target')}, coloured by the main owner of each folder. Hatched: unowned.
              </span>
            </div>
            <Treemap
              className="h-[68dvh]"
              weight={folder.targetCount}
              tiles={items.map((item) => ({
                ...toTile(item, folder.path, item.largest.length > 0),
                parts: item.largest.map((part) => toTile(part, item.path, part.path !== item.path)),
              }))}
            />
          </>
        )}
      </Await>
    </div>
  );
}
