/** `tox --result-json result.json`, tox 3 and 4. */
import { z } from 'zod';
import type { BuildOutcome } from '@/lib/model/build-records';
import { keepOnlyColours, stripEscapes } from '@/lib/text/ansi';
import { shellQuote } from '@/lib/text/shell';
import type { BuildSink, Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { OddEntries } from '../reading/odd-entries';
import { Excerpt } from '../reading/pytest-excerpt';
import { expectShape } from '../reading/shape';
import { isInternal, stepOf, type Verdict } from './environments';

const command = z.object({
  command: z.array(z.string()).default([]),
  output: z.string().nullish(),
  err: z.string().nullish(),
  retcode: z.coerce.number().default(0),
  /** By a monotonic clock, which gives no date. */
  end: z.number().optional(),
});

/** Not `python` or `installed_packages`, which describe the user's machine. */
const environment = z.object({
  setup: z.array(command).optional(),
  test: z.array(command).optional(),
  result: z
    .object({
      success: z.boolean(),
      exit_code: z.number().nullish(),
      duration: z.number().optional(),
      skipped: z.boolean().optional(),
    })
    .optional(),
});
type Environment = z.infer<typeof environment>;

export const toxResult: Format = {
  id: 'tox-result-json',
  title: 'Result JSON',
  command: 'tox --result-json result.json',
  gives: ['builds'],
  versionsTried: '3.28, 4.4',
  detect({ head }) {
    const json = jsonHead(head);
    return json.startsWith('{') && /"(?:reportversion|toxversion)"\s*:/.test(json) && /"testenvs"\s*:/.test(json);
  },

  async parse(input, output) {
    // The console log knows which failures were ignored, so if it is imported too, this file only fills gaps.
    const build = output.build('tox', { role: 'timings' });
    const steps: { label: string; verdict: Verdict; durationMs?: number; startMs?: number }[] = [];
    const odd = new OddEntries();
    const unread: string[] = [];
    await readJsonValues(input.text(), 2, ({ value, path: [section, label], line }) => {
      if (section === 'toxversion' && typeof value === 'string') build.run({ toolVersion: value });
      if (section !== 'testenvs' || typeof label !== 'string') return;
      const record = odd.try(() => expectShape(environment, value, line));
      if (!record) return void unread.push(label);
      const commands = [...(record.setup ?? []), ...(record.test ?? [])];
      // An environment that is defined but was not selected is empty.
      if (commands.length === 0 && !record.result) return;
      const verdict = verdictOf(record);
      for (const one of commands) addCommand(build, label, one, verdict === 'failure');
      const seconds = record.result?.duration;
      const end = commands.at(-1)?.end;
      const durationMs = seconds === undefined ? undefined : Math.round(seconds * 1000);
      const startMs = end === undefined || durationMs === undefined ? undefined : Math.round(end * 1000) - durationMs;
      if (!isInternal(label)) steps.push({ label, verdict, durationMs, startMs });
    });

    odd.report(input, output, steps.length > 0);
    for (const label of unread) build.step({ label, outcome: 'unknown' });
    const originMs = steps.reduce((earliest, { startMs = Infinity }) => Math.min(earliest, startMs), Infinity);
    for (const { label, verdict, durationMs, startMs } of steps) {
      build.step({
        ...stepOf(label, verdict, durationMs),
        startMs: startMs === undefined ? undefined : startMs - originMs,
      });
    }
    const verdicts = new Set(steps.map(({ verdict }) => verdict));
    const outcomes: (BuildOutcome & Verdict)[] = ['incomplete', 'failure', 'success'];
    if (unread.length > 0) verdicts.delete('success');
    build.run({ outcome: outcomes.find((outcome) => verdicts.has(outcome)) ?? 'unknown' });
    if (!verdicts.has('failure')) return;
    output.warn(`${input.name} does not say which failures tox was told to ignore. The console log does.`);
  },
};

function verdictOf({ setup = [], test, result }: Environment): Verdict {
  // tox 3 stores no outcome, and 4.4 calls a skipped environment a success.
  const hasFailed = result ? !result.success : [...setup, ...(test ?? [])].some(({ retcode }) => retcode !== 0);
  if (result?.skipped || result?.exit_code === -3) return 'skipped';
  if (result?.exit_code === -2) return 'incomplete';
  if (hasFailed) return 'failure';
  return test || result?.skipped === false ? 'success' : 'skipped';
}

/** The log is put together from each command's stored output. */
function addCommand(build: BuildSink, label: string, ran: z.infer<typeof command>, hasFailed: boolean): void {
  const title = `${label}> ${ran.command.map(shellQuote).join(' ')}`;
  const excerpt = new Excerpt(title, build.log(title));
  for (const stream of [ran.output, ran.err]) {
    for (const styled of stream ? stream.trimEnd().split(/\r?\n/) : []) {
      excerpt.add(stripEscapes(styled), build.log(keepOnlyColours(styled)));
    }
  }
  if (hasFailed && ran.retcode !== 0) build.problem(excerpt.toProblem('error', label));
}
