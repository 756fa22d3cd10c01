import { expect, test } from 'vitest';
import { createTargetGraph } from '@/lib/graph/target-graph';
import { Exposure } from './exposure';

test('a test uses a package for development only, whatever the type of its edge', () => {
  const targets = [{ label: 'app' }, { label: 'app_test', test: true }, { label: 'zlib', external: true }].map(
    (target) => ({ kind: 'rule', test: false, generator: false, ...target }),
  );
  const graph = createTargetGraph(targets, [{ type: 'build', via: null }], { from: [0, 1], to: [2, 2], kinds: [0, 0] });
  expect([...new Exposure(graph, [2]).users]).toEqual([
    [0, 'runtime'],
    [1, 'dev'],
  ]);
});
