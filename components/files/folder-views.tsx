'use client';

import { File, Folder, Link2 } from 'lucide-react';
import Link from 'next/link';
import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import type { TreeItem } from '@/lib/api/files';
import { groupBy } from '@/lib/collections/collections';
import { baseNameOf, folderOf } from '@/lib/text/paths';
import { countOf, formatBytes } from '@/lib/text/wording';
import type { PagedAnswer } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { DataTable } from '../ui/data-table';
import { Card } from '../ui/page';
import { NeedsExport } from '../ui/states';
import { Bar } from '../ui/stats';
import { Code } from '../ui/text';
import { fillOf, Treemap, type Tile } from '../ui/treemap';

type Listing = PagedAnswer<'GET files/tree'>;

/** By size where sizes are known for what is there, else by the number of files. */
function useMeasure({ first }: Listing): {
  weightOf: (item: TreeItem) => number;
  wordsOf: (item: TreeItem) => string;
  hrefOf: (item: TreeItem) => string;
} {
  const { href } = usePlace();
  const by = useSearchParams().get('by');
  const isSized = Boolean(first?.folder.sizeBytes);
  return {
    weightOf: (item) => (isSized ? (item.sizeBytes ?? 0) : item.fileCount),
    wordsOf: (item) =>
      isSized ? formatBytes(item.sizeBytes ?? 0) : item.isFolder ? countOf(item.fileCount, 'file') : '',
    hrefOf: ({ path, isFolder }) => href('files', isFolder ? { folder: path, by } : { path, by }),
  };
}

export function FolderList({ listing, chosen }: { listing: Listing; chosen: string | null }): ReactNode {
  const { weightOf, wordsOf, hrefOf } = useMeasure(listing);
  const whole = listing.first ? weightOf(listing.first.folder) : 0;
  return (
    <DataTable
      label="In this folder"
      list={listing}
      height="max-h-[40dvh] lg:max-h-[66dvh]"
      isChosen={({ path }) => path === chosen}
      empty={<NeedsExport title="This export lists no files" gives="files" />}
      columns={[
        {
          title: 'Name',
          cell: (item) => {
            const Icon = item.isFolder ? Folder : item.how === 'link' ? Link2 : File;
            return (
              <Link
                href={hrefOf(item)}
                prefetch={false}
                scroll={false}
                aria-label={baseNameOf(item.path)}
                className="flex min-w-0 items-center gap-2 py-1 hover:text-accent"
              >
                <Icon className={`size-3.5 shrink-0 ${item.isFolder ? 'text-accent' : 'text-muted'}`} />{' '}
                <Code text={baseNameOf(item.path)} />
              </Link>
            );
          },
        },
        {
          title: 'Size',
          width: '9rem',
          isNumber: true,
          cell: (item) =>
            wordsOf(item) && (
              <>
                <Bar value={weightOf(item)} max={whole} />
                <span className="w-20 shrink-0 text-right whitespace-nowrap text-muted">{wordsOf(item)}</span>
              </>
            ),
        },
      ]}
    />
  );
}

export function FolderTreemap({ listing, controls }: { listing: Listing; controls: ReactNode }): ReactNode {
  const { weightOf, wordsOf, hrefOf } = useMeasure(listing);
  const { first, items } = listing;
  if (!first || first.total === 0) return null;
  const inFolder = groupBy(
    items.flatMap(({ largest }) => largest),
    ({ path }) => folderOf(path),
  );
  const { groups } = first;
  const colourOf = (group: string | null): string =>
    group !== null && groups.includes(group) ? `series-${groups.indexOf(group) + 1}` : 'edge';
  const toTile = (item: TreeItem, colour: string): Tile => ({
    name: baseNameOf(item.path),
    weight: weightOf(item),
    detail: [wordsOf(item), item.group ?? item.producer].filter(Boolean).join(' · '),
    href: hrefOf(item),
    colour:
      item.how === 'unattributed' || item.how === 'unknown' ? null : groups.length > 0 ? colourOf(item.group) : colour,
    parts: inFolder.get(item.path)?.map((part) => toTile(part, colour)),
  });
  const tiles = items.map((item, at) => toTile(item, item.isFolder ? `series-${(at % 8) + 1}` : 'edge'));
  const { fileCount, sizeBytes } = first.folder;
  const hasHatching = items.some((item) =>
    [item, ...item.largest].some(({ how }) => how === 'unattributed' || how === 'unknown'),
  );
  return (
    <Card title={countOf(fileCount, 'file') + (sizeBytes ? `, ${formatBytes(sizeBytes)}` : '')} actions={controls}>
      <Treemap tiles={tiles} weight={weightOf(first.folder)} className="m-2 h-[64dvh]" />
      <ul aria-label="Colours" className="flex flex-wrap gap-x-4 gap-y-1 px-4 pb-2 text-xs text-muted empty:hidden">
        {[...groups, ...(groups.length > 0 ? [null] : [])].map((group) => (
          <li key={group} className="flex items-center gap-1.5">
            <span className="size-3 shrink-0 rounded-xs" style={fillOf(colourOf(group), 45)} />{' '}
            {group ?? 'others, none, or mixed'}
          </li>
        ))}
        {hasHatching && <li>hatched: in no known package</li>}
      </ul>
    </Card>
  );
}
