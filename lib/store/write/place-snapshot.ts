/** Where a new snapshot goes: which one it adds to, and its position in its branch's history. */
import { findPosition, type Positioned } from '@/lib/commits/history-position';
import { shortCommit } from '@/lib/text/wording';
import type { Snapshot } from '../generated/client';
import { findSnapshot, selectSnapshot } from '../read/find-snapshot';
import { loadCommitGraph } from '../read/load-commits';
import type { ProjectWriter } from './project-writer';
import type { Revision } from './write-revision';

/** An import that arrives after this many newer ones is placed below them all. */
const MAX_COMPARED_SNAPSHOTS = 500;

/**
 * `own` is the commit's snapshot on this branch, and `latest` its last on any. With no commit, both are the one
 * that the branch or the project shows now.
 */
export async function findCurrent(
  { client, id, slug }: ProjectWriter,
  { commit, branch, uncommitted = false }: Revision,
): Promise<{ own: Snapshot | undefined; latest: Snapshot | undefined }> {
  if (commit === undefined) {
    const ofBranch = await selectSnapshot(client, 'branch = $2 ORDER BY position DESC, sequence DESC LIMIT 1', [
      id,
      branch,
    ]);
    const shown = ofBranch ?? (await findSnapshot(slug, undefined, client));
    return { own: shown, latest: shown };
  }
  const lastWhere = (condition: string, ...values: unknown[]): Promise<Snapshot | undefined> =>
    selectSnapshot(client, `commit = $2 AND uncommitted = $3 AND ${condition} ORDER BY sequence DESC LIMIT 1`, [
      ...[id, commit, uncommitted],
      ...values,
    ]);
  const latest = await lastWhere('true');
  const own = branch === undefined ? latest : await lastWhere('(branch = $4 OR branch IS NULL)', branch);
  return { own, latest: uncommitted ? own : latest };
}

/** `replaced` keeps its position, unless the push says that the branch was reset to its commit. */
export async function positionSnapshot(
  { client, id }: ProjectWriter,
  { commit, branch }: Pick<Snapshot, 'commit' | 'branch'>,
  { previousCommit, uncommitted }: Revision,
  timeMs: number,
  replaced: Snapshot | undefined,
): Promise<{ position: number; warning: string | undefined }> {
  if (commit === null || uncommitted) return { position: replaced?.position ?? timeMs, warning: undefined };
  const { rows: others } = await client.query<Positioned>(
    `SELECT commit, position FROM snapshot WHERE project_id = $1 AND (branch = $2 OR ($2::text IS NULL AND branch IS NULL))
       AND NOT superseded AND commit IS DISTINCT FROM $3 ORDER BY position DESC, sequence DESC LIMIT $4`,
    [id, branch, commit, MAX_COMPARED_SNAPSHOTS],
  );
  const stays =
    replaced?.branch === branch &&
    !others.some((other) => other.commit === previousCommit && other.position > replaced.position);
  const commits = stays
    ? undefined
    : await loadCommitGraph(id, [commit, ...others.map((other) => other.commit)], client);
  const position = commits ? findPosition({ commit, previousCommit, timeMs }, others, commits) : replaced!.position;
  const [newest] = others;
  // An older time that the caller gave explicitly is expected.
  if (!newest?.commit || newest.position <= position || (!stays && newest.position > timeMs))
    return { position, warning: undefined };
  const later = shortCommit(newest.commit);
  const warning =
    `${branch ?? 'The project'} still shows the later commit ${later}. ` +
    `If it was reset to this one, import again with --previous-commit ${later}.`;
  return { position, warning };
}
