import { baseNameOf } from '@/lib/text/paths';
import { keyOf } from '../packing';
import { pool } from '../pool';

export interface BuiltFile {
  path: string;
  label: string | null;
  sizeBytes: number | null;
  digest: string | null;
  build: string;
  listedAt: Date;
}

/** Enough for a name that many folders share, over many builds. */
const MAX_ROWS = 2000;
/** A search that no index serves looks only at this many of the newest builds. */
const SEARCHED_BUILD_COUNT = 50;

const COLUMNS = 'o.path, o.label, o.size_bytes AS "sizeBytes", o.digest, b.id AS build, b.listed_at AS "listedAt"';

/** The files of this path's base name that builds reported, newest first. */
export async function loadOutputsNamed(projectId: number, path: string): Promise<BuiltFile[]> {
  const name = baseNameOf(path);
  const { rows } = await pool().query<BuiltFile>(
    `SELECT ${COLUMNS} FROM output o JOIN build b ON b.number = o.build_number
     WHERE o.name_key = $2 AND b.project_id = $1 ORDER BY b.listed_at DESC, o.position LIMIT $3`,
    [projectId, keyOf(name), MAX_ROWS],
  );
  return rows.filter((row) => baseNameOf(row.path) === name);
}

/** The newest report of each file that passes the condition, in recent builds. The condition's value is `$2`. */
async function selectRecent(projectId: number, condition: string, value: unknown): Promise<BuiltFile[]> {
  const { rows } = await pool().query<BuiltFile>(
    `SELECT DISTINCT ON (o.path) ${COLUMNS}
     FROM (SELECT number, id, listed_at FROM build WHERE project_id = $1 ORDER BY listed_at DESC LIMIT $3) b
     JOIN output o ON o.build_number = b.number WHERE ${condition} ORDER BY o.path, b.listed_at DESC`,
    [projectId, value, SEARCHED_BUILD_COUNT],
  );
  return rows;
}

/** The outputs whose path holds `fragment` in any case, or whose digest it is. */
export function searchRecentOutputs(projectId: number, fragment: string): Promise<BuiltFile[]> {
  return selectRecent(projectId, 'strpos(lower(o.path), lower($2)) > 0 OR o.digest = $2', fragment);
}

export function loadRecentOutputsOf(projectId: number, labels: string[]): Promise<BuiltFile[]> {
  return selectRecent(projectId, 'o.label = ANY($2::text[])', labels);
}

export function loadRecentOutputsByDigest(projectId: number, digests: string[]): Promise<BuiltFile[]> {
  return selectRecent(projectId, 'o.digest = ANY($2::text[])', digests);
}
