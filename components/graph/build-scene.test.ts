import { expect, test } from 'vitest';
import { seededRandom } from '@/lib/collections/random';
import { measureArrows, viewOf } from '@/lib/testing/scenes';
import { buildScene } from './build-scene';
import { boundsOfScene } from './scene';

const viewport = { width: 1600, height: 812 };

/** Six layers of six boxes in three frames, listed in no order. Each needs one or two of the next layer. */
function layeredView(seed: number) {
  const random = seededRandom(seed);
  const places = Array.from({ length: 36 }, (_, at) => ({ layer: Math.floor(at / 6), place: at % 6, key: random() }));
  places.sort((a, b) => a.key - b.key);
  const edges = places.flatMap((from, fromAt) =>
    places.flatMap((to, toAt) => {
      const isNeeded = to.place === from.place || (Math.abs(to.place - from.place) === 1 && random() < 0.35);
      return to.layer === from.layer - 1 && isNeeded ? [[fromAt, toAt]] : [];
    }),
  );
  const nodes = places.map(({ layer, place }) => ({ layer, frame: 'abc'[place >> 1] }));
  return viewOf(nodes, edges, [{ id: 'a' }, { id: 'b' }, { id: 'c' }]);
}

/** The graphs have drawings with at most a few crossings. */
function faultsOf(scene) {
  const { crossings, upward, behindBoxes, merged, length } = measureArrows(scene);
  const { width, height } = boundsOfScene(scene);
  const checks = {
    crossings: crossings <= 0.3 * scene.links.length,
    upward: upward <= 2,
    length: length <= 220 * scene.links.length,
    behindBoxes: behindBoxes === 0,
    merged: merged === 0,
    fit: width <= viewport.width && height <= viewport.height,
  };
  return Object.keys(checks).filter((name) => !checks[name]);
}

test.for([1, 2, 3, 4])('arrows are short, point down and seldom cross, and not without annealing: graph %i', (seed) => {
  const view = layeredView(seed);
  expect(faultsOf(buildScene({ view, viewport }))).toEqual([]);
  expect(faultsOf(buildScene({ view, viewport, effort: 0 }))).toContain('crossings');
});

test('one arrow to a frame stands for those to its boxes, but only where it needs them all', () => {
  const nodes = [{ layer: 1 }, ...Array.from({ length: 8 }, () => ({ frame: 'libs' }))];
  const edges = nodes.slice(1).map((_, at) => [0, at + 1]);
  const endsOf = (some) =>
    buildScene({ view: viewOf(nodes, some, [{ id: 'libs' }]), viewport }).links.map(({ toFrame }) => toFrame?.id);
  expect(endsOf(edges)).toEqual(['libs']);
  expect(endsOf(edges.slice(1))).toEqual(Array(7).fill(undefined));
});

test('a box that holds more is larger, and a long title is cut once, in its middle', () => {
  const title = 'src/main/java/com/acme/payments/gateway/';
  const view = viewOf([{ size: 400 }, { size: 40 }, { size: 2, title }], []);
  const [large, middling, long] = buildScene({ view, viewport }).boxes;
  expect(large.width * large.height).toBeGreaterThan(2 * middling.width * middling.height);
  expect(long.title).toMatch(/^src\/[^…]*…[^…]*\/gateway\/$/);
});
