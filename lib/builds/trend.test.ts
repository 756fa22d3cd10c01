import { expect, test } from 'vitest';
import { summariseBuilds } from './trend';

const build = (outcome, durationMs) => ({
  id: outcome,
  listedAt: new Date(0),
  outcome,
  durationMs,
  cacheHits: null,
  cacheLookups: null,
});

test('a build that did not finish counts neither for the median nor for the success rate', () => {
  const builds = [build('success', 100), build('failure', 300), build('incomplete', 1), build('incomplete', 2)];
  expect(summariseBuilds(builds)).toEqual({ buildCount: 4, medianMs: 200, successRate: 0.5, cacheHitRate: null });
});
