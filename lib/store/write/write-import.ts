import { isExport } from '@/lib/commits/combine-parts';
import type { Assembled } from '@/lib/model/assembled';
import type { ImportOptions } from '@/lib/model/import-options';
import { RequestError } from '@/lib/runtime/errors';
import { inTransaction } from '../transaction';
import { ProjectWriter } from './project-writer';
import { writeBuild } from './write-build';
import { writePart } from './write-part';
import { weighUntracked, writeRevision } from './write-revision';
import { writeSnapshot } from './write-snapshot';

export interface ImportRequest {
  id: string;
  projectSlug: string;
  /** The digest of the files and the options. */
  digest: string;
  options: ImportOptions;
}

export interface WrittenImport {
  /** For a repeat, the id of the import that it repeats. */
  id: string;
  isRepeat: boolean;
}

/** Stores an import atomically. */
export function writeImport(databaseUrl: string, request: ImportRequest, assembled: Assembled): Promise<WrittenImport> {
  return inTransaction(
    databaseUrl,
    async (client) => write(await ProjectWriter.lockOrCreate(client, request.projectSlug), request, assembled),
    ({ isRepeat }) => !isRepeat,
  );
}

async function write(
  project: ProjectWriter,
  { id, digest, options }: ImportRequest,
  assembled: Assembled,
): Promise<WrittenImport> {
  const { client } = project;
  const { parts, builds, inputs, skipped } = assembled;
  const earlier = await findEarlier(project, digest);
  // A graph with a time and no commit already has its position, and would be listed there twice.
  const isDated = options.commit === undefined && options.startedAt !== undefined && parts.some(isExport);
  if (earlier && (parts.length === 0 || isDated || (earlier.isInForce && options.previousCommit === undefined)))
    return { id: earlier.id, isRepeat: true };

  if (options.build !== undefined && (builds.length !== 1 || !builds[0]!.isAddition))
    throw new RequestError('bad_request', 'Only a profile and an execution log of one run can be added to a build.');

  const warnings = [...assembled.warnings];
  const given = await writeRevision(project, options, (message) => warnings.push(message));
  const partIds: number[] = [];
  for (const part of parts)
    partIds.push(
      await writePart(project, part, { branch: given.branch, shard: isExport(part) ? given.part : undefined }),
    );
  const revision = await weighUntracked(project, given, partIds);
  const { commit, branch, url, tag } = revision;
  const snapshot = parts.length > 0 ? await writeSnapshot(project, id, partIds, revision) : undefined;
  if (earlier && !snapshot?.hasChanged) return { id: earlier.id, isRepeat: true };
  warnings.push(...(snapshot?.warnings ?? []));
  if (snapshot && revision.uncommitted)
    warnings.push(`The checkout has uncommitted changes, so this is stored as the branch ${branch}.`);

  // Sending a graph again makes it current again, but its builds have not run again.
  const buildIds = new Set(earlier?.buildIds);
  for (const build of earlier ? [] : builds) {
    // One start time cannot apply to several runs, so those keep their own.
    const startedAt = builds.length > 1 && build.run.startedAt ? undefined : revision.startedAt;
    buildIds.add(await writeBuild(project, build, { ...revision, startedAt }));
  }
  await project.saveCounters();
  await client.query(
    `INSERT INTO import (id, project_id, digest, created_at, commit, branch, url, tag, snapshot_id, build_ids, report)
     VALUES ($1, $2, $3, clock_timestamp(), $4, $5, $6, $7, $8, $9, $10)`,
    [id, project.id, digest, commit, branch, url, tag, snapshot?.id, [...buildIds], { inputs, skipped, warnings }],
  );
  return { id, isRepeat: false };
}

interface EarlierImport {
  id: string;
  buildIds: string[];
  /** True if no later import can have replaced its data. Without a commit, any later snapshot may have. */
  isInForce: boolean;
}

async function findEarlier({ client, id }: ProjectWriter, digest: string): Promise<EarlierImport | undefined> {
  const { rows } = await client.query<EarlierImport>(
    `SELECT i.id, build_ids AS "buildIds", NOT superseded AND NOT EXISTS (
       SELECT FROM snapshot later WHERE later.project_id = $1 AND later.sequence > s.sequence
         AND (i.commit IS NULL OR later.commit = s.commit)) AS "isInForce"
     FROM import i LEFT JOIN snapshot s ON s.id = snapshot_id
     WHERE i.project_id = $1 AND digest = $2 ORDER BY i.created_at DESC LIMIT 1`,
    [id, digest],
  );
  return rows[0];
}
