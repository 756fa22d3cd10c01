/**
 * A backup is gzipped text: a line of JSON, the header; then for each of its tables the rows in the text format of
 * COPY, and a line `\.`. The embedded PostgreSQL has no pg_dump, and this restores into any supported version.
 */
import { z } from 'zod';

/** Each table comes after the tables that it refers to. */
export const SAVED_TABLES = [
  ...['project', 'name', 'target_row', 'pack', 'pack_block', 'part', 'snapshot', 'snapshot_part', 'import'],
  ...['build', 'step', 'test', 'problem', 'output', 'log_chunk', 'token', 'commit', 'file_chunk', 'build_actions'],
];
/** These tables hold temporary data, or are rebuilt. */
export const UNSAVED_TABLES = [
  'session',
  'import_job',
  'project_index',
  'index_chunk',
  'event_batch',
  'buildatlas_migration',
];

export const END_OF_TABLE = '\\.\n';

export const backupHeader = z.object({
  buildatlasBackup: z.literal(1),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
});
export type BackupHeader = z.infer<typeof backupHeader>;
