'use client';

import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef, type CSSProperties, type ReactNode } from 'react';
import { apiPath } from '@/lib/api/client';
import type { List } from '@/lib/api/common';
import type { ItemOf, ListKey } from '@/lib/api/contract';
import { formatCount } from '@/lib/text/wording';
import type { PagedAnswer } from '../data/use-api';
import { Await, Empty } from './states';

export interface Column<Item> {
  title: string;
  /** A grid track. Without one, the column shares what is left. */
  width?: string;
  isNumber?: boolean;
  /** Left out where the table is narrow. */
  isOptional?: boolean;
  cell: (item: Item) => ReactNode;
}

interface TableProps<Item> {
  label: string;
  /** False skips a column that does not apply to this data. */
  columns: (Column<Item> | false)[];
  /** A Tailwind class that bounds its height. */
  height?: string;
  isChosen?: (item: Item) => boolean;
}

const ROW_HEIGHT = 37;
const ROW_CLASSES = 'grid grid-cols-(--narrow) items-center gap-x-5 px-4 @2xl:grid-cols-(--wide)';
/** The next page is asked for this many rows before the end. */
const LOOKAHEAD_ROWS = 60;

/** Only the rows in view are in the page. */
export function VirtualTable<Item>(
  props: TableProps<Item> & { items: Item[]; total: number; onNearEnd?: (() => unknown) | undefined },
): ReactNode {
  const { label, items, total, height = 'max-h-[70dvh]', isChosen, onNearEnd } = props;
  const columns = props.columns.filter((column) => column !== false);
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 12,
    useFlushSync: false,
  });
  const rows = virtualizer.getVirtualItems();
  const isNearEnd = (rows.at(-1)?.index ?? 0) >= items.length - LOOKAHEAD_ROWS;
  useEffect(() => void (isNearEnd && onNearEnd?.()), [isNearEnd, onNearEnd]);

  const tracks = (shown: Column<Item>[]): string => shown.map(({ width }) => width ?? 'minmax(0,1fr)').join(' ');
  const style = {
    '--wide': tracks(columns),
    '--narrow': tracks(columns.filter(({ isOptional }) => !isOptional)),
  } as CSSProperties;
  const cellClasses = ({ isNumber, isOptional }: Column<Item>): string =>
    `min-w-0 items-center gap-2 ${isOptional ? 'hidden @2xl:flex' : 'flex'} ${isNumber ? 'justify-end tabular-nums' : ''}`;
  return (
    <div
      ref={scroller}
      role="table"
      aria-label={label}
      aria-rowcount={total + 1}
      tabIndex={0}
      style={style}
      className={`@container overflow-y-auto ${height}`}
    >
      <div
        role="row"
        aria-rowindex={1}
        className={`${ROW_CLASSES} sticky top-0 z-10 h-8 border-b bg-surface text-xs font-medium text-muted`}
      >
        {columns.map((column) => (
          <div key={column.title} role="columnheader" className={`${cellClasses(column)} whitespace-nowrap`}>
            {column.title}
          </div>
        ))}
      </div>
      <div role="rowgroup" className="relative" style={{ height: virtualizer.getTotalSize() }}>
        {rows.map(({ index, start }) => (
          <div
            key={index}
            ref={virtualizer.measureElement}
            data-index={index}
            role="row"
            aria-rowindex={index + 2}
            style={{ transform: `translateY(${start}px)` }}
            className={`${ROW_CLASSES} absolute inset-x-0 min-h-[37px] border-b py-1 ${isChosen?.(items[index]!) ? 'bg-accent/10' : 'hover:bg-page'}`}
          >
            {columns.map((column) => (
              <div key={column.title} role="cell" className={cellClasses(column)}>
                {column.cell(items[index]!)}
              </div>
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}

/** A list of the API, fetched page by page as it is scrolled. */
export function DataTable<Key extends ListKey>({
  list,
  empty,
  ...table
}: TableProps<ItemOf<Key>> & { list: PagedAnswer<Key>; empty: ReactNode }): ReactNode {
  const { key, params, query, items } = list;
  const total = (list.first as List<unknown> | undefined)?.total ?? 0;
  return (
    <Await query={query}>
      {() =>
        total === 0 ? (
          typeof empty === 'string' ? (
            <Empty title={empty} />
          ) : (
            empty
          )
        ) : (
          <div aria-busy={query.isPlaceholderData} className="flex min-h-0 flex-col">
            <VirtualTable
              {...table}
              items={items}
              total={total}
              onNearEnd={query.hasNextPage && !query.isFetching ? query.fetchNextPage : undefined}
            />
            <div className="-mt-px flex justify-between border-t px-4 py-1.5 text-xs text-muted">
              <span>{formatCount(total)} in all</span>
              {key.startsWith('GET') && (
                <a href={apiPath(key, { ...params, format: 'csv' })} download className="hover:text-accent">
                  Download CSV
                </a>
              )}
            </div>
          </div>
        )
      }
    </Await>
  );
}
