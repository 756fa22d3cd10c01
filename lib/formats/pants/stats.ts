/** `pants --stats-log --stats-format=jsonlines --stats-output-file=F`, 2.21 and later. Each run appends a line. */
import { z } from 'zod';
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { OddEntries } from '../reading/odd-entries';
import { expectShape } from '../reading/shape';
import { cacheUseOf } from './counters';

const runStats = z.object({
  /** Local time, assumed to be UTC like the time in a run id. */
  timestamp: z.string().optional(),
  command: z.string().optional(),
  counters: z.array(z.object({ name: z.string(), count: z.number().int() })).default([]),
});

export const pantsStats: Format = {
  id: 'pants-stats',
  title: 'Cache counters',
  command: 'pants --stats-log --stats-format=jsonlines --stats-output-file=stats.jsonl test ::',
  gives: ['builds'],
  versionsTried: 'The shape of 2.21 and later',
  detect({ head }) {
    const json = jsonHead(head);
    return json.startsWith('{') && /"counters"\s*:\s*\[/.test(json) && /"(?:local|remote)_cache_requests"/.test(json);
  },

  async parse(input, output) {
    const odd = new OddEntries();
    let hasRuns = false;
    await readJsonValues(input.text(), 0, ({ value, line }) => {
      const stats = odd.try(() => expectShape(runStats, value, line));
      if (!stats) return;
      hasRuns = true;
      const { command, counters, timestamp } = stats;
      const time = Date.parse(`${timestamp?.replace(' ', 'T')}Z`);
      const startedAt = Number.isNaN(time) ? undefined : new Date(time);
      const cacheUse = cacheUseOf(new Map(counters.map(({ name, count }) => [name, count])));
      output.build('pants', { role: 'timings' }).run({ command, startedAt, ...cacheUse });
    });
    odd.report(input, output, hasRuns);
  },
};
