/** What an import says of the repository: its commit, its branch, and the project's settings. */
import { nameBranch, normaliseBranch, type BranchNames } from '@/lib/commits/branches';
import { isInFuture } from '@/lib/commits/history-position';
import { webAddressOf } from '@/lib/commits/repository-links';
import type { ImportOptions } from '@/lib/model/import-options';
import type { ProjectSettings } from '@/lib/model/project-settings';
import { storable } from '../packing';
import { findOfFirstCommit } from '../read/find-snapshot';
import type { ProjectWriter } from './project-writer';
import { writeCommits } from './write-commits';

/** The options, with the commit and the branch as they are stored. */
export type Revision = Omit<ImportOptions, 'branch'> & BranchNames;

const FULL_HASH = /^(?:[\da-f]{40}|[\da-f]{64})$/;
/** Git's own minimum. A shorter prefix would match by chance. */
const SHORT_HASH_LENGTH = 7;

export async function writeRevision(
  project: ProjectWriter,
  options: ImportOptions,
  warn: (message: string) => void,
): Promise<Revision> {
  const revision: Revision = { ...options, ...nameBranch(options) };
  for (const name of ['startedAt', 'commitTime'] as const) {
    if (options[name] === undefined || !isInFuture(options[name])) continue;
    warn(`"${name}" is in the future (${options[name]}), so it was ignored. Check the clock of that machine.`);
    revision[name] = undefined;
  }
  revision.commit &&= await unifyCommit(project, revision.commit);
  revision.previousCommit &&= await unifyCommit(project, revision.previousCommit);
  const { commit: id, commitTime: time, parents } = revision;
  if (id !== undefined && (time ?? parents) !== undefined) {
    const commit = { id, time, parents: parents?.split(/[\s,]+/).filter(Boolean) ?? [] };
    await writeCommits(project.client, project.id, [commit]);
  }
  await learnSettings(project, revision);
  return revision;
}

/** Untracked files are mostly irrelevant. They count as changes where the exports differ from the commit's snapshot. */
export async function weighUntracked(project: ProjectWriter, revision: Revision, partIds: number[]): Promise<Revision> {
  const { untracked, uncommitted, commit } = revision;
  const stored = untracked && !uncommitted && commit && (await findOfFirstCommit(project.id, [commit], project.client));
  if (!stored) return revision;
  const { rowCount } = await project.client.query(
    'SELECT FROM snapshot_part WHERE snapshot_id = $1 AND part_id = ANY($2)',
    [stored.id, partIds],
  );
  if (rowCount === partIds.length) return revision;
  return { ...revision, uncommitted: true, ...nameBranch({ branch: revision.branch, uncommitted: true }) };
}

/** A short and a long form of one hash are one commit, which is stored under the long one. */
export async function unifyCommit({ client, id }: ProjectWriter, given: string): Promise<string> {
  const hash = given.toLowerCase();
  if (FULL_HASH.test(hash)) {
    const forms = Array.from(hash, (_, at) => hash.slice(0, at)).slice(SHORT_HASH_LENGTH);
    for (const table of ['snapshot', 'build'])
      await client.query(`UPDATE ${table} SET commit = $2 WHERE project_id = $1 AND commit = ANY($3)`, [
        id,
        given,
        forms,
      ]);
    return given;
  }
  if (!/^[\da-f]+$/.test(hash) || hash.length < SHORT_HASH_LENGTH) return storable(given);
  const { rows } = await client.query<{ commit: string }>(
    `SELECT commit FROM (
       SELECT commit FROM snapshot WHERE project_id = $1 UNION SELECT commit FROM build WHERE project_id = $1
       UNION SELECT id FROM commit WHERE project_id = $1) known
     WHERE starts_with(commit, $2) AND length(commit) IN (40, 64) LIMIT 2`,
    [id, hash],
  );
  return rows.length === 1 ? rows[0]!.commit : given;
}

/** A laptop's remote may be a fork, so only a CI run of a branch changes what was learned before. */
async function learnSettings({ client, id }: ProjectWriter, revision: Revision): Promise<void> {
  const repositoryUrl = revision.repositoryUrl && webAddressOf(revision.repositoryUrl);
  const learnt: ProjectSettings = {
    defaultBranch: revision.defaultBranch && normaliseBranch(revision.defaultBranch),
    repositoryUrl,
    repositoryHost: repositoryUrl === undefined ? undefined : revision.repositoryHost,
  };
  const json = JSON.stringify(learnt, (_, value: unknown) => (typeof value === 'string' ? storable(value) : value));
  if (json === '{}') return;
  const kept = repositoryUrl === undefined ? 'learnt_settings' : "(learnt_settings - 'repositoryHost')";
  const merged = revision.url !== undefined && !revision.isProposed ? `${kept} || $2` : '$2 || learnt_settings';
  await client.query(`UPDATE project SET learnt_settings = ${merged} WHERE id = $1`, [id, json]);
}
