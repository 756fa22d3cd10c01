import { forEachLink, type Adjacency } from '@/lib/graph/adjacency';

export interface Span {
  startMs: number;
  durationMs: number;
}

/** Tools report times in whole milliseconds, from clocks read at slightly different moments. */
const SLACK_MS = 5;

function endOf({ startMs, durationMs }: Span): number {
  return startMs + durationMs;
}

/** For spans in order of their start: the lowest lane that is free for each, so there are as many as ran at once. */
export function assignLanes(spans: readonly Span[]): number[] {
  const freeAt: number[] = [];
  return spans.map((span) => {
    const free = freeAt.findIndex((time) => time <= span.startMs);
    const lane = free < 0 ? freeAt.length : free;
    freeAt[lane] = endOf(span);
    return lane;
  });
}

/**
 * Back from the step that ended last, each time to the dependency that held it up longest. `spans` is by node;
 * a node with no span, such as a cached target, is looked through. The path is given in the order that it ran.
 */
export function findCriticalPath(deps: Adjacency, spans: ReadonlyMap<number, Span>): number[] {
  const latestOf = (nodes: number[]): number | undefined =>
    nodes.reduce<number | undefined>(
      (latest, node) => (latest === undefined || endOf(spans.get(node)!) > endOf(spans.get(latest)!) ? node : latest),
      undefined,
    );
  const path = new Set<number>();
  for (let node = latestOf([...spans.keys()]); node !== undefined;) {
    path.add(node);
    const startedAt = spans.get(node)!.startMs + SLACK_MS;
    const awaited: number[] = [];
    const seen = new Set([node]);
    for (const current of seen) {
      const span = current === node ? undefined : spans.get(current);
      if (span && endOf(span) <= startedAt && !path.has(current)) awaited.push(current);
      else forEachLink(deps, current, (other) => seen.add(other));
    }
    node = latestOf(awaited);
  }
  return [...path].reverse();
}
