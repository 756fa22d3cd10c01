import { cleanCommit } from '@/lib/commits/clean-commit';
import { isInFuture } from '@/lib/commits/history-position';
import type { CommitRecord } from '@/lib/model/commit-records';
import { packJson, storable } from '../packing';
import type { Database } from '../pool';

/** A commit never changes, so what is stored of it is kept, and only what was not known is filled in. */
export async function writeCommits(database: Database, projectId: number, given: CommitRecord[]): Promise<void> {
  const commits = [...new Map(given.map((commit) => [storable(commit.id), cleanCommit(commit)]))];
  const column = <Value>(valueOf: (commit: CommitRecord) => Value): Value[] =>
    commits.map(([, commit]) => valueOf(commit));
  await database.query(
    `INSERT INTO commit AS stored (project_id, id, parents, time, author, subject, paths)
     SELECT $1, id, string_to_array(parents, ','), time, author, subject, paths
     FROM unnest($2::text[], $3::text[], $4::timestamptz[], $5::text[], $6::text[], $7::bytea[])
       given (id, parents, time, author, subject, paths) ORDER BY id
     ON CONFLICT (id, project_id) DO UPDATE SET
       parents = CASE WHEN stored.parents = '{}' THEN excluded.parents ELSE stored.parents END,
       time = coalesce(stored.time, excluded.time), author = coalesce(stored.author, excluded.author),
       subject = coalesce(stored.subject, excluded.subject), paths = coalesce(stored.paths, excluded.paths)`,
    [
      projectId,
      commits.map(([id]) => id),
      column(({ parents }) => storable(parents.join())),
      column(({ time }) => (time === undefined || isInFuture(time) ? undefined : new Date(time))),
      column(({ author }) => author && storable(author)),
      column(({ subject }) => subject && storable(subject)),
      column(({ paths }) => paths && packJson(paths)),
    ],
  );
}
