import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { readDot } from '@/lib/formats/reading/dot';
import { Router } from './routing';
import { buildScene } from './scene';
import { toSvg } from './picture-exports';
import { toDot, toMermaid } from './text-exports';

test('an edge that passes a column runs clear of every box in it', () => {
  const grid = { boxWidth: 170, boxHeight: 40, columnPitch: 227 };
  const cells = fc.uniqueArray(fc.tuple(fc.nat(4), fc.nat(7)), {
    minLength: 2,
    maxLength: 40,
    size: 'max',
    selector: String,
  });
  fc.assert(
    fc.property(cells, (places) => {
      const boxes = places.map(([column, row]) => ({ x: column * 227, y: row * 50 }));
      const router = new Router(boxes, grid);
      for (const to of boxes.slice(1)) {
        const [low, high] = [Math.min(boxes[0].x, to.x), Math.max(boxes[0].x, to.x)];
        const lane = router.route(boxes[0], to)[3].y;
        expect(boxes.filter(({ x, y }) => x > low && x < high && Math.abs(y - lane) <= 20)).toEqual([]);
      }
    }),
  );
});

const AWKWARD = 'a"] --> x["<script>&\\';
const common = {
  caption: '',
  folder: null,
  edgesInside: 0,
  column: null,
  isSubject: false,
  openedFrom: null,
  category: null,
};
const view = {
  mode: 'roll-up',
  nodes: [
    { ...common, id: 'a', label: AWKWARD, name: AWKWARD, title: AWKWARD, size: 1 },
    { ...common, id: 'b', label: null, name: 'libs/', title: 'libs/', size: 7 },
  ],
  edges: [
    { from: 0, to: 1, weight: 3, types: ['build'], drawn: true },
    { from: 1, to: 0, weight: 1, types: ['dev'], drawn: false },
  ],
  edgeCount: 2,
  columns: [],
};

test('DOT reads back with every edge, drawn or not', async () => {
  const [nodes, edges] = [[], []];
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
    '  %% The heaviest 1 of 2 edges.',
    '  n0["a#34;] --#62; x[#34;#60;script#62;#38;#92;"]',
    '  n1["libs/ (7)"]',
    '  n0 -->|"3"| n1',
    '',
  ]);
});

test('SVG is well formed, and a label stays text', () => {
  const layout = {
    cells: new Map([
      ['a', { column: 0, row: 0 }],
      ['b', { column: 1, row: 0 }],
    ]),
    columnPitch: 320,
    rowPitch: 50,
  };
  const [tags, texts] = [new Set(), []];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => tags.add(name));
  parser.on('text', (text) => texts.push(text));
  parser.write(toSvg(buildScene(view, layout), { font: 'monospace', colour: () => 'red', tint: () => 'pink' })).close();
  expect(tags).not.toContain('script');
  expect(texts).toContain(AWKWARD);
});
