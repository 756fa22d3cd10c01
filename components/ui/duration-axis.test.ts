import { expect, test } from 'vitest';
import { formatDuration } from '@/lib/text/wording';
import { topOfDurationAxis } from './duration-axis';

test('an axis of durations ends at a round one that holds the longest', () => {
  const tops = [0, 757, 16_300, 60_000, 61_000, 9 * 3_600_000].map(topOfDurationAxis).map(formatDuration);
  expect(tops).toEqual(['2 ms', '1.0 s', '20.0 s', '1 min 0 s', '2 min 0 s', '10 h 0 min']);
});
