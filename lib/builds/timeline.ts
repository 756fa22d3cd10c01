import { forEachLink, keepLinks, type Adjacency } from '@/lib/graph/adjacency';
import { findComponents, fromLeaves } from '@/lib/graph/components';

export interface Span {
  startMs: number;
  durationMs: number;
}

/** Tools report times in whole milliseconds, from clocks read at slightly different moments. */
const SLACK_MS = 5;

function endOf({ startMs, durationMs }: Span): number {
  return startMs + durationMs;
}

/** For spans sorted by start time: gives each the lowest free lane, so the lane count is the peak concurrency. */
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
 * Walks back from the step that ended last, each time to the dependency that delayed it longest. `spans` is by node; a
 * node with no span, such as a cached target, is skipped in favour of its dependencies. The path is given in the order
 * that it ran.
 */
export function findCriticalPath(deps: Adjacency, spans: ReadonlyMap<number, Span>): number[] {
  const later = (one: number, other: number): number =>
    one < 0 || (other >= 0 && endOf(spans.get(other)!) > endOf(spans.get(one)!)) ? other : one;
  const latestAt = findLatestSpans(deps, spans, later);
  const path = new Set<number>();
  for (let node = [...spans.keys()].reduce(later, -1); node >= 0;) {
    path.add(node);
    const startedAt = spans.get(node)!.startMs + SLACK_MS;
    let awaited = -1;
    const seen = new Set([node]);
    for (const current of seen) {
      const latest = latestAt(current);
      if (latest < 0) continue;
      // A dependency that ended too late cannot have been waited for, but one below it can.
      if (endOf(spans.get(latest)!) <= startedAt && !path.has(latest)) awaited = later(awaited, latest);
      else forEachLink(deps, current, (other) => seen.add(other));
    }
    node = awaited;
  }
  return [...path].reverse();
}

/**
 * A node with a span maps to itself. Any other maps to the last to end of its nearest dependencies with a span, or -1.
 */
function findLatestSpans(
  deps: Adjacency,
  spans: ReadonlyMap<number, Span>,
  later: (one: number, other: number) => number,
): (node: number) => number {
  const untimed = keepLinks(deps, (node) => !spans.has(node));
  const component = findComponents(untimed);
  const latest = new Int32Array(component.length).fill(-1);
  for (const node of fromLeaves(component)) {
    const own = component[node]!;
    if (spans.has(node)) latest[own] = node;
    forEachLink(untimed, node, (other) => (latest[own] = later(latest[own]!, latest[component[other]!]!)));
  }
  return (node) => latest[component[node]!]!;
}
