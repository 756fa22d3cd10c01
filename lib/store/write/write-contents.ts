import { compareText } from '@/lib/collections/collections';
import type { AssembledBuild } from '@/lib/model/assembled';
import { stepOutcome, testOutcome } from '@/lib/model/build-records';
import { baseNameOf } from '@/lib/text/paths';
import { keyOf } from '../packing';
import type { CopyQueue } from './copy';
import type { Columns, Row } from './copy-format';

export type Contents = Pick<AssembledBuild, 'steps' | 'tests' | 'problems' | 'outputs' | 'log'>;

/** Rows are stored in the order that they are listed in: what went wrong comes first. */
export async function writeContents(copies: CopyQueue, buildNumber: number, build: Contents): Promise<void> {
  // Rows are made as they are sent, so PostgreSQL stores the first while the others are made.
  const copy = <Item, Table extends Columns>(
    table: string,
    columns: Table,
    items: Item[],
    toRow: (item: Item) => Row<Table>,
  ): Promise<void> => {
    function* rows(): Generator<Row<Columns>> {
      for (const [position, item] of items.entries())
        yield Object.assign(toRow(item), { build_number: buildNumber, position });
    }
    return copies.add<Columns>(table, { build_number: 'int', position: 'int', ...columns }, rows());
  };

  await copy(
    'step',
    {
      label: 'text',
      label_key: 'int',
      kind: 'text',
      outcome: 'text',
      cached: 'boolean',
      critical: 'boolean',
      rerun: 'text',
      start_ms: 'float',
      duration_ms: 'float',
    },
    worstFirst(build.steps, stepOutcome.options),
    ({ label, kind, outcome, cached, critical, rerun, startMs, durationMs }) => {
      return {
        label,
        label_key: keyOf(label),
        kind,
        outcome,
        cached,
        critical,
        rerun,
        start_ms: startMs,
        duration_ms: durationMs,
      };
    },
  );
  await copy(
    'test',
    { label: 'text', name: 'text', outcome: 'text', cached: 'boolean', attempts: 'int', duration_ms: 'float' },
    worstFirst(build.tests, testOutcome.options),
    ({ label, name, outcome, cached, attempts, durationMs }) => ({
      label,
      name,
      outcome,
      cached,
      attempts,
      duration_ms: durationMs,
    }),
  );
  await copy(
    'problem',
    { severity: 'text', message: 'text', label: 'text', file: 'text', line: 'int', log_line: 'int' },
    build.problems.toSorted((a, b) => compareText(a.severity, b.severity)),
    ({ severity, message, label, file, line, logLine }) => ({
      severity,
      message,
      label,
      file,
      line,
      log_line: logLine,
    }),
  );
  await copy(
    'output',
    { path: 'text', name_key: 'int', label: 'text', size_bytes: 'float', digest: 'text' },
    build.outputs.toSorted((a, b) => compareText(a.path, b.path)),
    ({ path, label, sizeBytes, digest }) => ({
      path,
      name_key: keyOf(baseNameOf(path)),
      label,
      size_bytes: sizeBytes,
      digest,
    }),
  );
  await copies.add(
    'log_chunk',
    { build_number: 'int', first_line: 'int', last_line: 'int', data: 'bytes' },
    build.log.map(({ firstLine, lineCount, data }) => {
      return { build_number: buildNumber, first_line: firstLine, last_line: firstLine + lineCount - 1, data };
    }),
  );
}

function worstFirst<Item extends { label: string; outcome: string }>(items: Item[], order: string[]): Item[] {
  return items.toSorted((a, b) => order.indexOf(a.outcome) - order.indexOf(b.outcome) || compareText(a.label, b.label));
}
