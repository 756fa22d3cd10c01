/** `.ninja_log` in the build folder, v5 to v7. Failed commands leave no row, so it has no outcome. */
import { groupBy } from '@/lib/collections/collections';
import { countOf } from '@/lib/text/wording';
import type { BuildSink, Format } from '../format';
import { ParseError } from '../parse-error';
import { OddEntries } from '../reading/odd-entries';

const ROW = /^(\d{1,10})\t(\d{1,10})\t-?\d+\t([^\t]+)\t(.+)$/;

interface Row {
  startMs: number;
  endMs: number;
  path: string;
  hash: string;
}

export const ninjaTimings: Format = {
  id: 'ninja-log',
  title: 'Step timings',
  command: 'cp build/.ninja_log ninja-log.txt',
  gives: ['builds', 'files'],
  versionsTried: '1.11, 1.12, 1.13',
  detect: ({ head }) => /^# ninja log v\d+\n/.test(head),

  async parse(input, output) {
    const run = new Map<string, Row>();
    let lastEndMs = 0;
    let earlierRows = 0;
    let brokenLine: number | undefined;
    const odd = new OddEntries();
    for await (const batch of input.lines()) {
      for (const { text, number } of batch) {
        if (text === '' || text.startsWith('#')) continue;
        if (brokenLine)
          odd.note(ParseError.malformed('a row does not have five fields with tabs between them', brokenLine));
        brokenLine = undefined;
        const fields = ROW.exec(text);
        if (!fields) {
          brokenLine = number;
          continue;
        }
        const row = { startMs: Number(fields[1]), endMs: Number(fields[2]), path: fields[3]!, hash: fields[4]! };
        // Runs follow one another with no separator. Within one, time goes forward and each output is made once.
        if (row.endMs < lastEndMs || run.has(row.path)) {
          earlierRows += run.size;
          run.clear();
        }
        run.set(row.path, row);
        lastEndMs = row.endMs;
      }
    }
    odd.report(input, output, run.size > 0);
    if (run.size === 0) return output.warn(`${input.name} records no finished step.`);
    if (earlierRows > 0) {
      output.warn(
        `${input.name} holds several runs. The last was read, and ${countOf(earlierRows, 'earlier row')} left out.`,
      );
    }
    const build = output.build('ninja', { role: 'timings' });
    const firstStartMs = [...run.values()].reduce((least, { startMs }) => Math.min(least, startMs), lastEndMs);
    build.run({ outcome: brokenLine ? 'incomplete' : 'unknown', durationMs: lastEndMs - firstStartMs });
    addSteps(build, run.values(), firstStartMs);
  },
};

/** A command has a row for each of its outputs. */
function addSteps(build: BuildSink, rows: Iterable<Row>, firstStartMs: number): void {
  for (const outputs of groupBy(rows, ({ startMs, endMs, hash }) => `${startMs} ${endMs} ${hash}`).values()) {
    const { path: label, startMs, endMs } = outputs[0]!;
    build.step({
      label,
      outcome: 'success',
      startMs: startMs - firstStartMs,
      durationMs: Math.max(endMs - startMs, 0),
    });
    for (const { path } of outputs) build.output({ path, label: path });
  }
}
