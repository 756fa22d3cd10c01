import { expect, test } from 'vitest';
import { forAllShapes, graphOf } from '@/lib/testing/graphs';
import { findCycles } from './components';
import { edgesToCut } from './cut-cycle';

test('the edges to cut break every cycle, and none of them can be spared', () =>
  forAllShapes((shape) => {
    const { deps } = graphOf(shape);
    const cut = findCycles(deps).flatMap((members) => edgesToCut(deps, members));
    const cyclesWithout = (removed) => {
      const edges = shape.edges.filter(([a, b]) => a !== b && !removed.some(([from, to]) => from === a && to === b));
      return findCycles(graphOf({ ...shape, edges }).deps).length;
    };
    expect(cyclesWithout(cut)).toBe(0);
    for (const spared of cut) expect(cyclesWithout(cut.filter((edge) => edge !== spared))).toBeGreaterThan(0);
  }));
