import type { Assembled } from '@/lib/model/assembled';
import type { ImportOptions } from '@/lib/model/import-options';
import { inTransaction } from '../transaction';
import { ProjectWriter } from './project-writer';
import { writeBuild } from './write-build';
import { writePart } from './write-part';
import { writeSnapshot } from './write-snapshot';

export interface ImportRequest {
  id: string;
  projectSlug: string;
  /** Of the files and the options. */
  digest: string;
  options: ImportOptions;
}

export interface WrittenImport {
  /** For a repeat, that of the import which it repeats. */
  id: string;
  isRepeat: boolean;
}

/** Stores an import whole, or not at all. */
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
  const { parts, builds, inputs, skipped, warnings } = assembled;
  const { rows } = await client.query<{ id: string; snapshot_id: string | null }>(
    'SELECT id, snapshot_id FROM import WHERE project_id = $1 AND digest = $2 ORDER BY created_at DESC LIMIT 1',
    [project.id, digest],
  );
  const earlier = rows[0];
  // Rules alone apply to the current graph, which may be another than when they were last sent.
  const dependsOnCurrent =
    builds.length === 0 && options.commit === undefined && parts.every(({ system }) => system === null);
  if (earlier && !dependsOnCurrent) return { id: earlier.id, isRepeat: true };

  const partIds: number[] = [];
  for (const part of parts) partIds.push(await writePart(project, part, options.branch));
  const snapshotId = parts.length > 0 ? await writeSnapshot(project, partIds, options) : null;
  if (earlier?.snapshot_id === snapshotId) return { id: earlier.id, isRepeat: true };

  const buildIds = new Set<string>();
  for (const build of builds) {
    // One time cannot be that of several runs, so those keep their own.
    const startedAt = builds.length > 1 && build.run.startedAt ? undefined : options.startedAt;
    buildIds.add(await writeBuild(project, build, { ...options, startedAt }));
  }
  await project.saveCounters();
  const { commit, branch, url, tag } = options;
  await client.query(
    `INSERT INTO import (id, project_id, digest, created_at, commit, branch, url, tag, snapshot_id, build_ids, report)
     VALUES ($1, $2, $3, clock_timestamp(), $4, $5, $6, $7, $8, $9, $10)`,
    [id, project.id, digest, commit, branch, url, tag, snapshotId, [...buildIds], { inputs, skipped, warnings }],
  );
  return { id, isRepeat: false };
}
