import fc from 'fast-check';
import { expect, test } from 'vitest';
import { graphOf } from '@/lib/testing/graphs';
import { findCriticalPath } from './timeline';

const NODE_COUNT = 12;
const node = fc.nat(NODE_COUNT - 1);

test('each step of the critical path follows the last one that it can have waited for', () => {
  const times = fc.array(fc.option(fc.tuple(fc.nat(20), fc.nat(5)), { freq: 2 }), {
    minLength: NODE_COUNT,
    maxLength: NODE_COUNT,
  });
  fc.assert(
    fc.property(fc.array(fc.tuple(node, node), { maxLength: 30, size: 'max' }), times, (edges, given) => {
      // No two end at once, and none is short enough to end before it starts, within the clocks' slack.
      const spans = new Map(
        given.flatMap((time, at) =>
          time ? [[at, { startMs: 100 * time[0], durationMs: 100 * time[1] + 10 + at }]] : [],
        ),
      );
      const endOf = (at) => spans.get(at).startMs + spans.get(at).durationMs;
      const latestOf = (nodes) => nodes.sort((a, b) => endOf(b) - endOf(a))[0];
      const expected = [];
      for (let step = latestOf([...spans.keys()]); step !== undefined;) {
        expected.unshift(step);
        const hasEnded = (at) => spans.has(at) && endOf(at) <= spans.get(step).startMs;
        const below = new Set([step]);
        for (const at of below) for (const [from, to] of edges) if (from === at && !hasEnded(at)) below.add(to);
        step = latestOf([...below].filter(hasEnded));
      }
      expect(findCriticalPath(graphOf({ nodeCount: NODE_COUNT, edges }).deps, spans)).toEqual(expected);
    }),
    { seed: 1, numRuns: 300 },
  );
});
