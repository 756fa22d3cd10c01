import { nameBranch } from '@/lib/commits/branches';
import type { AssembledBuild } from '@/lib/model/assembled';
import { countBuild } from '@/lib/model/build-counts';
import { stepOutcome, testOutcome } from '@/lib/model/build-records';
import { compareText } from '@/lib/model/collections';
import { baseNameOf } from '@/lib/model/paths';
import { newId } from '../ids';
import { keyOf, storable } from '../packing';
import type { CopyQueue } from './copy';
import type { Columns, Row } from './copy-format';
import { joinTestShard } from './join-test-shard';
import type { ProjectWriter } from './project-writer';
import { unifyCommit, type Revision } from './write-revision';

/** Gives the build's id. A run that was imported before keeps its id, and the more complete of its two records. */
export async function writeBuild(project: ProjectWriter, given: AssembledBuild, revision: Revision): Promise<string> {
  const { client } = project;
  const ownStart = [new Date(revision.startedAt ?? NaN), given.run.startedAt].find(isRealTime);
  const dated = { ...given, run: { ...given.run, startedAt: ownStart } };
  const joined = given.isReportOnly ? await joinTestShard(project, dated, revision) : undefined;
  const build = joined?.build ?? dated;
  const { run } = build;
  const runId = run.runId && storable(`${build.system}:${run.runId}`).slice(0, 255);
  const { rows } = await client.query<{ id: string; outcome: string }>(
    'SELECT id, outcome FROM build WHERE project_id = $1 AND run_id = $2',
    [project.id, runId],
  );
  const earlier = joined?.earlier ?? rows[0];
  if (earlier && run.outcome === 'incomplete' && earlier.outcome !== 'incomplete') return earlier.id;
  if (earlier) await client.query('DELETE FROM build WHERE id = $1', [earlier.id]);

  const { startedAt } = run;
  const fields = {
    id: earlier?.id ?? newId('r'),
    project_id: project.id,
    run_id: runId,
    system: build.system,
    outcome: run.outcome,
    command: run.command,
    exit_code: run.exitCode === undefined ? undefined : run.exitCode | 0,
    tool_version: run.toolVersion,
    started_at: startedAt,
    listed_at: startedAt ?? new Date(),
    duration_ms: Number.isFinite(run.durationMs) ? run.durationMs : undefined,
    commit: revision.commit ?? (run.commit && (await unifyCommit(project, run.commit))),
    branch: revision.branch ?? nameBranch(run).branch,
    source_branch: revision.sourceBranch,
    uncommitted: revision.uncommitted ?? false,
    url: revision.url,
    tag: revision.tag,
    cache_hits: run.cacheHits,
    cache_lookups: run.cacheLookups,
    counts: countBuild(build),
  };
  const names = Object.keys(fields);
  const inserted = await client.query<{ number: number }>(
    `INSERT INTO build (${names.join()}) VALUES (${names.map((_, at) => `$${at + 1}`).join()}) RETURNING number`,
    Object.values(fields).map((value) => (typeof value === 'string' ? storable(value) : value)),
  );
  await writeContents(project.copies, inserted.rows[0]!.number, build);
  await project.copies.settle();
  return fields.id;
}

function isRealTime(time: Date | undefined): boolean {
  return time !== undefined && time.getUTCFullYear() >= 1970 && time.getUTCFullYear() <= 9999;
}

/** Rows are stored in the order that they are listed in: what went wrong comes first. */
async function writeContents(copies: CopyQueue, buildNumber: number, build: AssembledBuild): Promise<void> {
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
