'use client';

import { useVirtualizer } from '@tanstack/react-virtual';
import { parseAsInteger, useQueryState } from 'nuqs';
import { useEffect, useRef, type ReactNode } from 'react';
import { apiPath } from '@/lib/api/client';
import type { Build } from '@/lib/api/builds';
import { useApi, usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { FilterBox } from '../ui/controls';
import { DataTable } from '../ui/data-table';
import { TextLink } from '../ui/links';
import { Toolbar } from '../ui/page';
import { Failure } from '../ui/states';
import { useTypedText } from '../ui/url-state';
import { AnsiText } from './ansi-text';

const LINE_HEIGHT = 20;
/** Lines are fetched and drawn a block at a time, so a log of any length costs the same to open. */
const BLOCK_LINES = 200;

export function LogView({ build }: { build: Build }): ReactNode {
  const { project } = usePlace();
  const text = useTypedText('log');
  return (
    <>
      <Toolbar>
        <FilterBox label="Search the log" {...text.box} />
        <a
          href={apiPath('GET builds/{id}/log', { project, id: build.id, format: 'csv' })}
          download
          className="ml-auto text-xs text-muted hover:text-accent"
        >
          Download CSV
        </a>
      </Toolbar>
      {text.query ? <Matches id={build.id} q={text.query} /> : <Lines build={build} />}
    </>
  );
}

function Matches({ id, q }: { id: string; q: string }): ReactNode {
  const { href } = usePlace();
  return (
    <DataTable
      label="Matching lines"
      list={usePagedApi('GET builds/{id}/log', { id, q, colour: true })}
      empty="No line matches"
      columns={[
        {
          title: 'Line',
          width: '4rem',
          isNumber: true,
          cell: ({ line }) => (
            <TextLink href={href(`builds/${id}`, { line })} scroll={false}>
              {line}
            </TextLink>
          ),
        },
        {
          title: 'Text',
          cell: ({ text }) => (
            <span className="line-clamp-3 font-mono text-xs wrap-anywhere">
              <AnsiText text={text} />
            </span>
          ),
        },
      ]}
    />
  );
}

function Lines({ build: { id, logLineCount } }: { build: Build }): ReactNode {
  const [marked, setMarked] = useQueryState('line', parseAsInteger);
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: Math.ceil(logLineCount / BLOCK_LINES),
    getScrollElement: () => scroller.current,
    estimateSize: (block) => LINE_HEIGHT * Math.min(BLOCK_LINES, logLineCount - block * BLOCK_LINES),
  });
  useEffect(() => {
    const view = scroller.current;
    if (marked === null || !view) return;
    const top = (marked - 1) * LINE_HEIGHT;
    if (top < view.scrollTop || top > view.scrollTop + view.clientHeight - LINE_HEIGHT)
      view.scrollTop = top - view.clientHeight / 3;
    view.scrollIntoView({ block: 'nearest' });
  }, [marked]);

  return (
    <div
      ref={scroller}
      role="log"
      aria-live="off"
      aria-label="Log"
      tabIndex={0}
      className="max-h-[70dvh] overflow-auto py-1 font-mono text-xs"
    >
      <div className="relative" style={{ height: virtualizer.getTotalSize() }}>
        {virtualizer.getVirtualItems().map(({ index, start }) => (
          <div key={index} className="absolute w-max min-w-full" style={{ top: start }}>
            <Block
              id={id}
              from={index * BLOCK_LINES + 1}
              digits={String(logLineCount).length}
              marked={marked}
              onMark={(line) => void setMarked(line)}
            />
          </div>
        ))}
      </div>
    </div>
  );
}

interface BlockProps {
  id: string;
  from: number;
  digits: number;
  marked: number | null;
  onMark: (line: number) => void;
}

function Block({ id, from, digits, marked, onMark }: BlockProps): ReactNode {
  const { data, error, refetch } = useApi('GET builds/{id}/log', { id, from, limit: BLOCK_LINES, colour: true });
  if (error) return <Failure error={error} retry={refetch} />;
  return data?.items.map(({ line, text }) => (
    <div
      key={line}
      aria-current={line === marked || undefined}
      className="flex h-5 leading-5 whitespace-pre aria-[current]:bg-accent/15"
    >
      <button
        type="button"
        tabIndex={-1}
        title="Link to this line"
        onClick={() => onMark(line)}
        className="px-4 text-muted select-none hover:text-accent"
      >
        {String(line).padStart(digits)}
      </button>
      <span className="pr-4">
        <AnsiText text={text} />
      </span>
    </div>
  ));
}
