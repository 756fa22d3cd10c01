/** Stores and searches the index that answers questions about all projects, without their graphs. */
import { inBatches } from '@/lib/collections/collections';
import { codeOf } from '@/lib/runtime/errors';
import { packJson, storable, unpackJson } from './packing';
import { databaseUrl, pool } from './pool';
import { DEFAULT_SNAPSHOT_ID } from './read/find-snapshot';
import { inTransaction } from './transaction';

export type ListName = 'libraries' | 'open flaws' | 'closed flaws';

export interface IndexState {
  projectId: number;
  slug: string;
  /** Its default snapshot. */
  snapshotId: string;
  /** Whether the index was built from that snapshot. */
  isCurrent: boolean;
  isScanned: boolean;
}

export interface Found<Entry> {
  projectId: number;
  name: string;
  /** Unpacks the entry lazily. A wide search finds far more than its page shows. */
  read: () => Entry;
}

/** Raise it when the entries, or the way they are computed, change. */
const VERSION = 1;
/** A row for each entry would make a search read 40 times as many rows. */
const ENTRIES_PER_CHUNK = 40;
const FOREIGN_KEY_VIOLATION = '23503';

/** The index states of the projects that have a snapshot, by name. `slugs` is null for all. */
export async function loadIndexStates(slugs: string[] | null): Promise<IndexState[]> {
  const { rows } = await pool().query<IndexState>(
    `WITH current AS MATERIALIZED (
       SELECT id, slug, ${DEFAULT_SNAPSHOT_ID} AS snapshot FROM project p WHERE $1::text[] IS NULL OR slug = ANY($1))
     SELECT id AS "projectId", slug, snapshot AS "snapshotId", coalesce(is_scanned, false) AS "isScanned",
       coalesce(snapshot_id = snapshot AND version = $2, false) AS "isCurrent"
     FROM current LEFT JOIN project_index ON project_id = id WHERE snapshot IS NOT NULL ORDER BY slug COLLATE "C"`,
    [slugs, VERSION],
  );
  return rows;
}

export async function saveIndex(
  { projectId, snapshotId, isScanned }: IndexState,
  lists: Record<ListName, [name: string, entry: unknown][]>,
): Promise<void> {
  const chunks = Object.entries(lists).flatMap(([list, entries]) =>
    [...inBatches(entries, ENTRIES_PER_CHUNK)].map((batch) => ({
      list,
      names: batch.map(([name]) => storable(name).replaceAll('\n', ' ')).join('\n'),
      entries: packJson(batch.map(([, entry]) => entry)),
    })),
  );
  await inTransaction(databaseUrl(), async (client) => {
    // This locks the row, so two servers take turns.
    await client.query(
      `INSERT INTO project_index (project_id, snapshot_id, version, is_scanned) VALUES ($1, $2, $3, $4)
       ON CONFLICT (project_id) DO UPDATE SET snapshot_id = $2, version = $3, is_scanned = $4`,
      [projectId, snapshotId, VERSION, isScanned],
    );
    await client.query('DELETE FROM index_chunk WHERE project_id = $1', [projectId]);
    await client.query(
      `INSERT INTO index_chunk (project_id, list, names, entries, position)
       SELECT $1, * FROM unnest($2::text[], $3::text[], $4::bytea[]) WITH ORDINALITY`,
      [projectId, ...(['list', 'names', 'entries'] as const).map((column) => chunks.map((chunk) => chunk[column]))],
    );
  }).catch((error: unknown) => {
    // The project has just been deleted.
    if (codeOf(error) !== FOREIGN_KEY_VIOLATION) throw error;
  });
}

/** The entries whose name holds `fragment`, in no order. */
export async function searchIndex<Entry>(
  projectIds: number[],
  lists: ListName[],
  fragment: string,
): Promise<Found<Entry>[]> {
  const wanted = storable(fragment);
  const { rows } = await pool().query<{ projectId: number; names: string; entries: Buffer }>(
    `SELECT project_id AS "projectId", names, entries FROM index_chunk
     WHERE strpos(names, $3) > 0 AND list = ANY($2) AND project_id = ANY($1)`,
    [projectIds, lists, wanted],
  );
  return rows.flatMap(({ projectId, names, entries }) => {
    let unpacked: Entry[] | undefined;
    const read = (at: number): Entry => (unpacked ??= unpackJson(entries) as Entry[])[at]!;
    return names
      .split('\n')
      .flatMap((name, at) => (name.includes(wanted) ? { projectId, name, read: () => read(at) } : []));
  });
}
