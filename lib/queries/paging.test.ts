import { expect, test } from 'vitest';
import { pageOf } from './paging';

test('a last page that is full has no next', () => {
  const first = pageOf([1, 2, 3, 4], { limit: 2 }, String);
  expect(pageOf([1, 2, 3, 4], { limit: 2, cursor: first.next }, String)).toEqual({
    total: 4,
    items: ['3', '4'],
    next: null,
  });
});
