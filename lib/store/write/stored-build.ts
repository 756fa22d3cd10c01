import type { AssembledBuild, LogChunk } from '@/lib/model/assembled';
import type { RunRecord } from '@/lib/model/build-records';
import { loadActionLog, loadExplanations } from '../action-logs';
import type { Database } from '../pool';

const COLUMNS = {
  step: 'label, kind, outcome, cached, critical, rerun, start_ms AS "startMs", duration_ms AS "durationMs"',
  test: 'label, name, outcome, cached, attempts, duration_ms AS "durationMs"',
  problem: 'severity, message, label, file, line, log_line AS "logLine"',
  output: 'path, label, size_bytes AS "sizeBytes", digest',
};
const RUN_COLUMNS = `system, outcome, command, exit_code AS "exitCode", tool_version AS "toolVersion", started_at AS "startedAt",
  duration_ms AS "durationMs", cache_hits AS "cacheHits", cache_lookups AS "cacheLookups"`;

function withoutNulls<Row>(row: object): Row {
  return Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)) as Row;
}

export async function loadRecords<Row>(
  database: Database,
  table: keyof typeof COLUMNS,
  buildNumber: number,
): Promise<Row[]> {
  const { rows } = await database.query<object>(
    `SELECT ${COLUMNS[table]} FROM ${table} WHERE build_number = $1 ORDER BY position`,
    [buildNumber],
  );
  return rows.map((row) => withoutNulls<Row>(row));
}

/** A stored build as it was assembled, so that more can be added to it. */
export async function loadStoredBuild(database: Database, number: number): Promise<AssembledBuild> {
  const { rows } = await database.query<object>(`SELECT ${RUN_COLUMNS} FROM build WHERE number = $1`, [number]);
  const { system, ...run } = withoutNulls<RunRecord & { system: string }>(rows[0]!);
  const log = await database.query<LogChunk>(
    'SELECT first_line AS "firstLine", last_line - first_line + 1 AS "lineCount", data FROM log_chunk WHERE build_number = $1 ORDER BY 1',
    [number],
  );
  return {
    system,
    run,
    steps: await loadRecords(database, 'step', number),
    tests: await loadRecords(database, 'test', number),
    problems: await loadRecords(database, 'problem', number),
    outputs: await loadRecords(database, 'output', number),
    log: log.rows,
    actions: await loadActionLog(number, database),
    explanations: await loadExplanations(number, database),
  };
}
