import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyShape, graphOf } from '@/lib/testing/graphs';
import { forEachLink } from './adjacency';
import { pairTargets } from './pair-targets';
import { unionOf } from './union';

test('the union marks each edge as set arithmetic would', () => {
  fc.assert(
    fc.property(anyShape, anyShape, (before, after) => {
      // The newer graph lacks the first two labels.
      const base = graphOf(before);
      const head = graphOf(after, (node) => ({ labelId: node + 2 }));
      const union = unionOf(base, head, pairTargets(base, head));
      const found = new Map();
      union.targets.forEach(({ labelId }, node) =>
        forEachLink(union.deps, node, (other, kind) =>
          found.set(`${labelId} ${union.targets[other].labelId}`, union.edgeKinds[kind].type),
        ),
      );
      const was = before.edges.map(([a, b]) => `${a} ${b}`);
      const is = after.edges.map(([a, b]) => `${a + 2} ${b + 2}`);
      expect(found).toEqual(
        new Map(
          [...was, ...is].map((edge) => [
            edge,
            !is.includes(edge) ? 'removed' : was.includes(edge) ? 'unchanged' : 'added',
          ]),
        ),
      );
    }),
  );
});
