import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { readDot } from '@/lib/formats/reading/dot';
import { viewOf } from '@/lib/testing/scenes';
import { buildScene } from './build-scene';
import { toSvg } from './svg-export';
import { toDot, toMermaid } from './text-exports';

const AWKWARD = 'a"] --> x["<script>&\\';
const view = viewOf(
  [
    { label: AWKWARD, name: AWKWARD, title: AWKWARD, size: 1 },
    { name: 'libs/', size: 7 },
  ],
  [
    [0, 1, { weight: 3 }],
    [1, 0, { types: ['dev'], drawn: false }],
  ],
);

test('DOT reads back with every edge, drawn or not', async () => {
  const nodes = [];
  const edges = [];
  const lines = toDot(view)
    .split('\n')
    .map((text, at) => ({ text, number: at + 1 }));
  await readDot([lines], {
    node: (id) => nodes.push(id),
    edge: (from, to, attributes) => edges.push([from, to, attributes.get('label')]),
  });
  expect([nodes, edges]).toEqual([
    ['n0', 'n1'],
    [
      ['n0', 'n1', '3'],
      ['n1', 'n0', 'dev'],
    ],
  ]);
});

test('Mermaid escapes labels and says what it leaves out', () => {
  expect(toMermaid(view).split('\n')).toEqual([
    'flowchart LR',
    '  %% 1 of 2 edges. The others are implied by these, lead into a foundation or close a cycle.',
    '  n0["a#34;] --#62; x[#34;#60;script#62;#38;#92;"]',
    '  n1["libs/ (7)"]',
    '  n0 -->|"3"| n1',
    '',
  ]);
});

test('SVG is well formed, and a label stays text', () => {
  const tags = new Set();
  const texts = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => tags.add(name));
  parser.on('text', (text) => texts.push(text));
  const scene = buildScene({ view, viewport: { width: 800, height: 600 } });
  parser.write(toSvg(scene, { font: 'monospace', colour: () => 'red', tint: () => 'pink' })).close();
  expect(tags).not.toContain('script');
  expect(texts).toContain(AWKWARD);
});
