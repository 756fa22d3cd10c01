/** `.pants.d/<run id>.json` from the workunit logger, 2.17 and later. It holds finished work only, and no outcome. */
import { z } from 'zod';
import type { StepRecord } from '@/lib/model/build-records';
import { shellCommand } from '@/lib/text/shell';
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { OddEntries } from '../reading/odd-entries';
import { expectShape } from '../reading/shape';
import { runIdIn } from './run-id';

/** The rest of `metadata` is dropped here: a process's `definition` holds its environment. */
const workunit = z.object({
  name: z.string(),
  span_id: z.string(),
  parent_id: z.string().nullish(),
  level: z.string().optional(),
  description: z.string().nullish(),
  start_secs: z.number().min(0).max(1e11),
  start_nanos: z.number().min(0).max(1e9).default(0),
  duration_secs: z.number().default(0),
  duration_nanos: z.number().default(0),
  metadata: z
    .object({ exit_code: z.number().optional(), source: z.string().optional(), total_elapsed_ms: z.number().nullish() })
    .catch({}),
});
type Workunit = z.infer<typeof workunit>;

const PROCESS_NAMES = new Set(['process', 'multi_platform_process']);
/** A process is only a few rules below the one that reports its result. */
const MAX_RULE_DEPTH = 20;

export const pantsWorkunits: Format = {
  id: 'pants-workunits',
  title: 'Workunits',
  command:
    'pants --workunit-logger-enabled test :: (with the backend pants.backend.experimental.tools.workunit_logger)',
  gives: ['builds'],
  versionsTried: '2.0',
  detect({ head }) {
    const json = jsonHead(head);
    return /^\[\s*\{/.test(json) && /"span_id"\s*:/.test(json) && /"start_secs"\s*:/.test(json);
  },

  async parse(input, output) {
    const processes: Workunit[] = [];
    const parents = new Map<string, string | null | undefined>();
    const errors = new Set<string>();
    let firstMs = Infinity;
    let lastMs = -Infinity;
    const odd = new OddEntries();
    await readJsonValues(input.text(), 1, ({ value, line }) => {
      const unit = odd.try(() => expectShape(workunit, value, line));
      if (!unit) return;
      [firstMs, lastMs] = [Math.min(firstMs, startOf(unit)), Math.max(lastMs, endOf(unit))];
      parents.set(unit.span_id, unit.parent_id);
      if (unit.level === 'ERROR') errors.add(unit.span_id);
      if (PROCESS_NAMES.has(unit.name)) processes.push(unit);
    });
    odd.report(input, output, parents.size > 0);
    if (parents.size === 0) return;

    const isBelowError = ({ span_id }: Workunit): boolean => {
      let id: string | null | undefined = span_id;
      for (let depth = 0; id && depth < MAX_RULE_DEPTH; depth++, id = parents.get(id)) if (errors.has(id)) return true;
      return false;
    };
    const steps = processes.map((unit) => stepOf(unit, firstMs, isBelowError(unit)));
    const lookedUp = steps.filter(({ cached }) => cached !== undefined);
    const build = output.build('pants', { role: 'events' });
    for (const step of steps) build.step(step);
    build.run({
      outcome: errors.size > 0 ? 'failure' : 'unknown',
      runId: runIdIn(input.name),
      startedAt: new Date(firstMs),
      // Spans overlap, so their sum means nothing.
      durationMs: Math.round(lastMs - firstMs),
      ...(lookedUp.length > 0 && {
        cacheLookups: lookedUp.length,
        cacheHits: lookedUp.filter(({ cached }) => cached).length,
      }),
    });
  },
};

function stepOf(unit: Workunit, originMs: number, isBelowError: boolean): StepRecord {
  const { exit_code: exitCode, source, total_elapsed_ms: ranMs } = unit.metadata;
  const description = (unit.description ?? unit.name).replace(/^Scheduling: /, '');
  const test = /^Run [\w ]+ for ((?=\S*[/:]\S)\S+)$/.exec(description)?.[1];
  const cached = source === undefined ? undefined : /^(?:Hit|Memoized)/.test(source);
  // The span also covers the wait for a free core.
  const durationMs = Math.min(ranMs ?? Infinity, endOf(unit) - startOf(unit));
  // Pants probes for tools with processes that are allowed to fail.
  const outcome = exitCode === 0 ? 'success' : exitCode !== undefined && isBelowError ? 'failure' : 'unknown';
  return {
    label: test ?? description,
    kind: test ? 'test' : 'process',
    outcome,
    cached,
    startMs: Math.round(endOf(unit) - durationMs - originMs),
    durationMs: cached ? undefined : Math.round(durationMs),
    rerun: test && outcome === 'failure' ? shellCommand('pants', 'test', test) : undefined,
  };
}

function startOf(unit: Workunit): number {
  return unit.start_secs * 1000 + unit.start_nanos / 1e6;
}

function endOf(unit: Workunit): number {
  return startOf(unit) + unit.duration_secs * 1000 + unit.duration_nanos / 1e6;
}
