import { expect, test, vi } from 'vitest';
import { cached } from './cache';

test('a value that refers to another leaves the cache with it', async () => {
  vi.stubEnv('BUILDATLAS_CACHE_MB', '1');
  const loads = [];
  const use = (key, kilobytes, holds = []) =>
    cached(
      key,
      () => loads.push(key),
      () => 1024 * kilobytes,
      holds,
    );
  for (const round of [1, 2]) {
    await use('graph', 600);
    await use('owners', 1, ['graph']);
    expect(loads, `round ${round}`).toEqual(['graph', 'owners']);
  }
  await use('another graph', 600);
  await use('owners', 1, ['graph']);
  expect(loads).toEqual(['graph', 'owners', 'another graph', 'owners']);
});
