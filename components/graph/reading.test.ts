import { expect, test } from 'vitest';
import { viewOf } from '@/lib/testing/scenes';
import { readMap } from './reading';

const idsOf = (parts) => parts.map(({ id }) => id);

test('the main parts lie below a folder that holds nearly all, and third party is none', () => {
  const view = viewOf(
    [{ frame: 'main', size: 50 }, { frame: 'test', size: 30 }, { size: 20 }, { size: 900, external: true }],
    [],
    [
      { id: 'src', size: 80 },
      { id: 'main', parent: 'src', size: 50 },
      { id: 'test', parent: 'src', size: 30 },
    ],
  );
  expect(idsOf(readMap(view).parts)).toEqual(['main', 'test', 'n2']);
});

test('a gathered box is not the largest, and neither is a small one beside it', () => {
  const largestOf = (size) => idsOf(readMap(viewOf([{ size: 400, gathered: true }, { size }], [])).largest);
  expect([largestOf(100), largestOf(3)]).toEqual([['n1'], []]);
});

test('the worst tangle takes the most edges to undo, and is not one that gathering made', () => {
  const mutual = (a, b, forward, back) => [
    [a, b, { weight: forward }],
    [b, a, { weight: back, back: true }],
  ];
  const edges = [...mutual(0, 1, 500, 2), ...mutual(1, 2, 30, 20), ...mutual(2, 3, 90, 80)];
  expect(readMap(viewOf([{}, {}, {}, { gathered: true }], edges)).tangle).toMatchObject({
    from: { id: 'n2' },
    to: { id: 'n1' },
    weight: 20,
    against: 30,
  });
});
