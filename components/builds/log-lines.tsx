'use client';

import { parseAsInteger, useQueryState } from 'nuqs';
import { memo, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import type { Build } from '@/lib/api/builds';
import { useApi } from '../data/use-api';
import { Failure } from '../ui/states';
import { AnsiText } from './ansi-text';

const LINE_HEIGHT = 20;
/** Lines are fetched and drawn a block at a time, so a log of any length costs the same to open. */
const BLOCK_LINES = 100;
const BLOCK_HEIGHT = BLOCK_LINES * LINE_HEIGHT;
/** How far beyond the view lines are kept ready. */
const AHEAD = 600;
/** Browsers cannot make an element much taller. For a longer log, the scroll position is scaled. */
const MAX_HEIGHT = 8_000_000;

/** Log pixels per scrolled pixel. */
function speedOf(logHeight: number, viewHeight: number): number {
  return logHeight <= MAX_HEIGHT ? 1 : (logHeight - viewHeight) / (MAX_HEIGHT - viewHeight);
}

interface Position {
  scrolled: number;
  /** The place in the log that is at the top of the view. */
  top: number;
  viewHeight: number;
}

function positionOf({ scrollTop, clientHeight }: HTMLElement, logHeight: number): Position {
  return {
    scrolled: scrollTop,
    top: Math.round(scrollTop * speedOf(logHeight, clientHeight)),
    viewHeight: clientHeight,
  };
}

function scrollToLine(view: HTMLElement, line: number, logHeight: number): void {
  const { top, viewHeight } = positionOf(view, logHeight);
  const offset = (line - 1) * LINE_HEIGHT - top;
  if (offset < 0 || offset > viewHeight - LINE_HEIGHT)
    view.scrollTop += (offset - viewHeight / 3) / speedOf(logHeight, viewHeight);
  view.scrollIntoView({ block: 'nearest' });
}

function blocksAround({ top, viewHeight }: Position, logHeight: number): number[] {
  const first = Math.floor(Math.max(top - AHEAD, 0) / BLOCK_HEIGHT);
  const end = Math.ceil(Math.min(top + viewHeight + AHEAD, logHeight) / BLOCK_HEIGHT);
  return Array.from({ length: end - first }, (_, at) => first + at);
}

function useBlock(id: string, from: number, enabled = true): ReturnType<typeof useApi<'GET builds/{id}/log'>> {
  return useApi('GET builds/{id}/log', { id, from, limit: BLOCK_LINES, colour: true }, { enabled });
}

/** Prefetches the lines that the page opens at, without waiting for the build to load. */
export function usePrefetchedLog(id: string): void {
  const [marked] = useQueryState('line', parseAsInteger);
  const [block] = useState(Math.floor(Math.max((marked ?? 1) - 1, 0) / BLOCK_LINES));
  const [tab] = useQueryState('tab');
  useBlock(id, block * BLOCK_LINES + 1, (tab ?? 'log') === 'log');
}

export function LogLines({ build: { id, logLineCount, running } }: { build: Build }): ReactNode {
  const [marked, setMarked] = useQueryState('line', parseAsInteger);
  const scroller = useRef<HTMLDivElement>(null);
  /** A running build's log stays at its end, until the reader scrolls away. */
  const follows = useRef(running);
  const [position, setPosition] = useState<Position>();
  const logHeight = logLineCount * LINE_HEIGHT;
  useLayoutEffect(() => {
    const view = scroller.current!;
    if (marked !== null) scrollToLine(view, marked, logHeight);
    else if (follows.current) view.scrollTop = view.scrollHeight;
    setPosition(positionOf(view, logHeight));
  }, [marked, logHeight]);

  const { scrolled = 0, top = 0 } = position ?? {};
  const blocks = position ? blocksAround(position, logHeight) : [];
  return (
    <div
      ref={scroller}
      role="log"
      aria-live="off"
      aria-label="Log"
      tabIndex={0}
      onScroll={({ currentTarget: view }) => {
        follows.current = running && view.scrollHeight - view.scrollTop - view.clientHeight < LINE_HEIGHT;
        setPosition(positionOf(view, logHeight));
      }}
      className="max-h-[70dvh] overflow-auto font-mono text-xs [overflow-anchor:none]"
    >
      <div className="relative overflow-y-clip" style={{ height: Math.min(logHeight, MAX_HEIGHT) }}>
        {blocks.map((block) => (
          <div
            key={block}
            className="absolute w-max min-w-full"
            style={{ top: block * BLOCK_HEIGHT - top + Math.round(scrolled) }}
          >
            <Block
              id={id}
              from={block * BLOCK_LINES + 1}
              digits={String(logLineCount).length}
              marked={marked}
              onMark={setMarked}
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
  onMark: (line: number) => unknown;
}

const Block = memo(function Block({ id, from, digits, marked, onMark }: BlockProps): ReactNode {
  const { data, error, refetch } = useBlock(id, from);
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
});
