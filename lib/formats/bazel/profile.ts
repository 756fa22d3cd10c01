/** The Chrome trace that `--profile` writes. It has every action's time, but no outcome. */
import { z } from 'zod';
import { groupBy } from '@/lib/collections/collections';
import type { RunRecord } from '@/lib/model/build-records';
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { OddEntries } from '../reading/odd-entries';
import { expectShape } from '../reading/shape';
import { readUntilCut } from './cut-off';
import { normaliseLabel } from './labels';

const ACTION = 'action processing';
const CRITICAL = 'critical path component';
const PHASE = 'build phase marker';
const CATEGORIES = new Set<unknown>([ACTION, CRITICAL, PHASE]);

/** Times are in microseconds, and below zero while the client launches. */
const traceEvent = z.object({
  cat: z.string(),
  name: z.string(),
  ts: z.number(),
  dur: z.number().default(0),
  args: z.object({ target: z.string().optional(), mnemonic: z.string().optional() }).optional(),
});
type TraceEvent = z.infer<typeof traceEvent>;

export const bazelProfile: Format = {
  id: 'bazel-profile',
  title: 'Profile',
  command: 'bazel build //... --profile=profile.json.gz --experimental_profile_include_target_label',
  gives: ['builds'],
  versionsTried: '4.2, and one of 2022',
  detect({ head }) {
    const json = jsonHead(head);
    return /^\{\s*"(?:otherData|traceEvents)"/.test(json) && /"output_base"|"build phase marker"/.test(json);
  },

  async parse(input, output) {
    const header = new Map<unknown, unknown>();
    const events: TraceEvent[] = [];
    const odd = new OddEntries();
    const reading = readJsonValues(input.text(), 2, ({ value, path: [section, key], line }) => {
      if (section === 'otherData') header.set(key, value);
      else if (CATEGORIES.has((value as { cat?: unknown } | null)?.cat))
        odd.try(() => events.push(expectShape(traceEvent, value, line)));
    });
    const wasCut = await readUntilCut(reading, () => events.length > 0, input, output);
    odd.report(input, output, events.length > 0);

    const byCategory = groupBy(events, ({ cat }) => cat);
    const phases = byCategory.get(PHASE) ?? [];
    const launchUs = phases.reduce((earliest, { ts }) => Math.min(earliest, ts), 0);
    const sinceLaunchMs = (timeUs: number): number => Math.round((timeUs - launchUs) / 1000);
    const last = phases.find(({ name }) => name === 'Complete build');
    const build = output.build('bazel', { role: 'timings' });
    build.run({
      ...readHeader(header, sinceLaunchMs(0)),
      outcome: wasCut ? 'incomplete' : 'unknown',
      durationMs: last && sinceLaunchMs(last.ts + last.dur),
    });

    const components = groupBy(byCategory.get(CRITICAL) ?? [], ({ name }) => name);
    for (const action of byCategory.get(ACTION) ?? []) {
      const { name, ts, dur, args } = action;
      build.step({
        label: args?.target ? normaliseLabel(args.target) : name,
        kind: args?.mnemonic ?? (args?.target ? name : undefined),
        outcome: 'unknown',
        // Actions of two configurations may share a name, so the times have to agree too.
        critical: components.get(`action '${name}'`)?.some((component) => overlap(component, action)) || undefined,
        startMs: sinceLaunchMs(ts),
        durationMs: Math.round(dur / 1000),
      });
    }
  },
};

function overlap(a: TraceEvent, b: TraceEvent): boolean {
  return a.ts <= b.ts + b.dur && b.ts <= a.ts + a.dur;
}

function readHeader(header: Map<unknown, unknown>, launchMs: number): Partial<RunRecord> {
  const textOf = (key: string): string | undefined => z.string().safeParse(header.get(key)).data;
  // Older versions print the date in the machine's own zone, whose abbreviation may be ambiguous.
  const date = /UTC|GMT|Z$/.test(textOf('date') ?? '') ? Date.parse(textOf('date')!) : NaN;
  const startedAt = new Date(Number(header.get('profile_start_ts') ?? date) - launchMs);
  return {
    runId: textOf('build_id'),
    toolVersion: textOf('bazel_version')?.replace(/^release /, ''),
    startedAt: Number.isNaN(startedAt.getTime()) ? undefined : startedAt,
  };
}
