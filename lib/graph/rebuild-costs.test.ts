import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildAdjacency, transpose, withoutLinks } from './adjacency';
import { SoleLinkFinder } from './sole-links';
import { walk } from './walk';
import { weighReach } from './weigh-reach';

const graphs = fc.integer({ min: 1, max: 70 }).chain((size) =>
  fc.record({
    edges: fc.array(fc.tuple(fc.nat(size - 1), fc.nat(size - 1)), { maxLength: 2 * size, size: 'max' }),
    weights: fc.array(fc.nat(1000), { minLength: size, maxLength: size }),
  }),
);

function adjacencyOf({ edges, weights }) {
  const from = edges.map(([one]) => one);
  const to = edges.map(([, other]) => other);
  return buildAdjacency(weights.length, from, to, to);
}

const weightFrom = (adjacency, start, weights) =>
  [...walk(adjacency, [start]).order].reduce((sum, node) => sum + weights[node], 0);

test('the weight that each start reaches is that of a walk from it', () => {
  const property = fc.property(graphs, (graph) => {
    const adjacency = adjacencyOf(graph);
    const starts = [...graph.weights.keys()];
    const [sums] = weighReach(adjacency, starts, [Float64Array.from(graph.weights)]);
    expect([...sums]).toEqual(starts.map((start) => weightFrom(adjacency, start, graph.weights)));
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('a sole link cuts off what a walk without it no longer reaches, and no other link cuts off anything', () => {
  const property = fc.property(graphs, (graph) => {
    const adjacency = adjacencyOf(graph);
    const weights = graph.weights.map((weight) => weight + 1);
    const finder = new SoleLinkFinder(adjacency, transpose(adjacency), [Float64Array.from(weights)]);
    for (const start of [...weights.keys()].slice(0, 4)) {
      const whole = weightFrom(adjacency, start, weights);
      const lost = graph.edges.map(([from, to]) => [
        `${from} ${to}`,
        whole - weightFrom(withoutLinks(adjacency, from, to), start, weights),
      ]);
      expect(new Map(finder.find(start).map(({ from, to, cutOff }) => [`${from} ${to}`, cutOff[0]]))).toEqual(
        new Map(lost.filter(([, weight]) => weight > 0)),
      );
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});
