/** `pants --stats-log --stats-format=jsonlines --stats-output-file=F`, 2.21 and later. Each run appends a line. */
import { z } from 'zod';
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';
import { cacheUseOf } from './counters';

/** `timestamp` is local time with no zone, so it gives no date. */
const runStats = z.object({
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
    await readJsonValues(input.text(), 0, ({ value, line }) => {
      const { command, counters } = expectShape(runStats, value, line);
      const cacheUse = cacheUseOf(new Map(counters.map(({ name, count }) => [name, count])));
      output.build('pants', { role: 'timings' }).run({ command, ...cacheUse });
    });
  },
};
