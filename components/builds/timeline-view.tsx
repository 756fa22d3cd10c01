'use client';

import { memo, useState, type PointerEvent, type ReactNode } from 'react';
import type { AnswerOf } from '@/lib/api/contract';
import { countOf, formatCount, formatDuration } from '@/lib/text/wording';
import { useApi } from '../data/use-api';
import { TargetLink } from '../ui/links';
import { Rows } from '../ui/page';
import { Await, Empty } from '../ui/states';
import { Bar } from '../ui/stats';
import { durationOf } from './outcome';

type Build = AnswerOf<'GET builds/{id}'>;
type Timeline = AnswerOf<'GET builds/{id}/timeline'>;
type Span = Timeline['spans'][number];

const LANE_HEIGHT = { most: 24, least: 4 };
const PREFERRED_HEIGHT = 360;
/** As a share of the whole width. A narrower span has no room for its label. */
const LABELLED_SHARE = 0.05;
const TICK_COUNT = 4;
const SLOWEST_COUNT = 10;

export function TimelineView({ build }: { build: Build }): ReactNode {
  const slowest =
    useApi('GET builds/{id}/steps', { id: build.id, sort: 'duration', limit: SLOWEST_COUNT }).data?.items.filter(
      ({ durationMs }) => durationMs !== null,
    ) ?? [];
  return (
    <Await query={useApi('GET builds/{id}/timeline', { id: build.id })}>
      {(timeline) => (
        <>
          {timeline.spans.length > 0 ? (
            <Lanes timeline={timeline} buildMs={build.durationMs} />
          ) : (
            <Empty title="The input does not say when each step ran">
              Import a profile, buildstats or .ninja_log with the build to see this.
            </Empty>
          )}
          <div className="grid grid-cols-1 border-t empty:hidden lg:auto-cols-fr lg:grid-flow-col lg:grid-cols-none lg:divide-x">
            <StepTimes
              title={
                timeline.criticalPathFrom === 'tool'
                  ? 'Critical path, as the tool reports it'
                  : 'Critical path, worked out from the graph'
              }
              steps={timeline.criticalPath}
              build={build}
            />
            <StepTimes title="Slowest steps" steps={slowest} build={build} />
          </div>
        </>
      )}
    </Await>
  );
}

function legendOf(spans: Span[]): string {
  return [
    spans.some(({ critical }) => critical) && 'solid: critical path',
    spans.some(({ outcome }) => outcome === 'failure') && 'red: failed',
  ]
    .filter(Boolean)
    .join(' · ');
}

function fillOf({ outcome, critical }: Span): string {
  return outcome === 'failure' ? 'bg-bad text-on-accent' : critical ? 'bg-accent text-on-accent' : 'bg-accent/20';
}

function Lanes({
  timeline: { spans, timedCount },
  buildMs,
}: {
  timeline: Timeline;
  buildMs: number | null;
}): ReactNode {
  const [pointed, setPointed] = useState<Span>();
  const first = Math.min(spans[0]!.startMs, 0);
  const length =
    spans.reduce((end, { startMs, durationMs }) => Math.max(end, startMs + durationMs), Math.max(buildMs ?? 0, 1)) -
    first;
  const laneCount = spans.reduce((count, { lane }) => Math.max(count, lane + 1), 0);
  const height = Math.max(Math.min(Math.floor(PREFERRED_HEIGHT / laneCount), LANE_HEIGHT.most), LANE_HEIGHT.least);
  const point = ({ target }: PointerEvent): void => setPointed(spans[Number((target as HTMLElement).dataset.at)]);
  const summary = `${countOf(timedCount, 'step')} in ${countOf(laneCount, 'lane')}${spans.length < timedCount ? `; the longest ${formatCount(spans.length)} are drawn` : ''}`;
  return (
    <figure className="p-4">
      <figcaption className="mb-2 flex min-h-5 flex-wrap justify-between gap-x-6 text-xs text-muted">
        <span className="truncate">
          {pointed
            ? `${pointed.label}: ${pointed.outcome}, ${durationOf(pointed)}, from ${formatDuration(pointed.startMs)}`
            : summary}
        </span>
        <span>{legendOf(spans)}</span>
      </figcaption>
      <div
        role="img"
        aria-label={`Timeline of ${summary}`}
        onPointerOver={point}
        onPointerLeave={() => setPointed(undefined)}
        className="relative border-x"
        style={{ height: laneCount * height }}
      >
        <Spans spans={spans} first={first} length={length} height={height} />
      </div>
      <div aria-hidden className="mt-1 flex justify-between border-t pt-1 text-xs text-muted tabular-nums">
        {Array.from({ length: TICK_COUNT + 1 }, (_, tick) => (
          <span key={tick}>{formatDuration(first + (tick * length) / TICK_COUNT)}</span>
        ))}
      </div>
    </figure>
  );
}

/** Memoised, since moving the pointer changes only the caption above thousands of these. */
const Spans = memo(function Spans({
  spans,
  first,
  length,
  height,
}: {
  spans: Span[];
  first: number;
  length: number;
  height: number;
}): ReactNode {
  return spans.map((span, at) => {
    const share = span.durationMs / length;
    const place = {
      left: `${(100 * (span.startMs - first)) / length}%`,
      width: `max(1px, calc(${100 * share}% - 1px))`,
      top: span.lane * height,
      height: height - (height > 8 ? 2 : 1),
    };
    const isLabelled = share >= LABELLED_SHARE && height >= 18;
    return (
      <div
        key={at}
        data-at={at}
        style={place}
        className={`absolute truncate rounded-xs font-mono text-[11px] leading-[21px] hover:outline ${isLabelled ? 'px-1' : ''} ${fillOf(span)}`}
      >
        {isLabelled && span.label}
      </div>
    );
  });
});

function StepTimes({
  title,
  steps,
  build,
}: {
  title: string;
  steps: Timeline['criticalPath'];
  build: Build;
}): ReactNode {
  if (steps.length === 0) return null;
  const longest = steps.reduce((most, { durationMs }) => Math.max(most, durationMs ?? 0), 0);
  return (
    <section className="min-w-0">
      <h3 className="border-b px-4 py-2 font-semibold">{title}</h3>
      <div className="max-h-96 overflow-y-auto">
        <Rows>
          {steps.map((step, at) => (
            <li key={at}>
              <TargetLink label={step.label} snapshot={build.snapshot?.id} />
              <span className="ml-auto w-20 shrink-0">
                <Bar value={step.durationMs ?? 0} max={longest} />
              </span>
              <span className="w-20 shrink-0 text-right tabular-nums">{durationOf(step)}</span>
            </li>
          ))}
        </Rows>
      </div>
    </section>
  );
}
