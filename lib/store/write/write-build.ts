import { mergePair } from '@/lib/builds/merge-pair';
import { nameBranch } from '@/lib/commits/branches';
import type { AssembledBuild } from '@/lib/model/assembled';
import { countBuild } from '@/lib/model/build-counts';
import { RequestError } from '@/lib/runtime/errors';
import { saveActions } from '../action-logs';
import { newId } from '../ids';
import { storable } from '../packing';
import { joinTestShard } from './join-test-shard';
import type { ProjectWriter } from './project-writer';
import { loadStoredBuild } from './stored-build';
import { writeContents } from './write-contents';
import { unifyCommit, type Revision } from './write-revision';

interface EarlierBuild {
  number: number;
  id: string;
  outcome: string;
  /** Its stream has not sent its whole record yet. */
  isLive: boolean;
  /** Its run's id, and where it is stored. */
  filing: Record<string, unknown>;
}

export function runIdOf(system: string, id: string): string {
  return storable(`${system}:${id}`).slice(0, 255);
}

/** The columns that come from the tool's own record. */
export function runFieldsOf(build: AssembledBuild): Record<string, unknown> {
  const { run } = build;
  return {
    system: storable(build.system),
    outcome: run.outcome,
    command: run.command && storable(run.command),
    exit_code: run.exitCode === undefined ? undefined : run.exitCode | 0,
    tool_version: run.toolVersion && storable(run.toolVersion),
    duration_ms: Number.isFinite(run.durationMs) ? run.durationMs : undefined,
    cache_hits: run.cacheHits,
    cache_lookups: run.cacheLookups,
    counts: countBuild(build),
  };
}

/** Returns the build's id. A run that was imported before keeps its id, and the more complete of its two records. */
export async function writeBuild(project: ProjectWriter, given: AssembledBuild, revision: Revision): Promise<string> {
  const { client } = project;
  const ownStart = [new Date(revision.startedAt ?? NaN), given.run.startedAt].find(isRealTime);
  const dated = { ...given, run: { ...given.run, startedAt: ownStart } };
  const joined = given.isReportOnly ? await joinTestShard(project, dated, revision) : undefined;
  const runId = given.run.runId && runIdOf(given.system, given.run.runId);
  const [earlier, namesake] = await findEarlier(
    project,
    joined?.earlier.id ?? revision.build,
    revision.liveBuild,
    runId,
  );
  const isAdded = earlier !== undefined && given.isAddition === true;
  if (isAdded && earlier.isLive)
    throw new RequestError('conflict', `The build "${earlier.id}" has not ended, so nothing can be added to it yet.`);
  const build = isAdded ? mergePair(await loadStoredBuild(client, earlier.number), dated) : (joined?.build ?? dated);
  const { run } = build;
  if (earlier && run.outcome === 'incomplete' && earlier.outcome !== 'incomplete') return earlier.id;
  if (earlier) await client.query('DELETE FROM build WHERE id = ANY($1)', [[earlier.id, namesake?.id]]);

  const fields = {
    ...runFieldsOf(build),
    id: earlier?.id ?? newId('r'),
    project_id: project.id,
    run_id: runId,
    started_at: run.startedAt,
    listed_at: run.startedAt ?? new Date(),
    commit: revision.commit ?? (run.commit && (await unifyCommit(project, run.commit))),
    branch: revision.branch ?? nameBranch(run).branch,
    source_branch: revision.sourceBranch,
    uncommitted: revision.uncommitted ?? false,
    url: revision.url,
    tag: revision.tag,
    ...(isAdded && earlier.filing),
  };
  const names = Object.keys(fields);
  const inserted = await client.query<{ number: number }>(
    `INSERT INTO build (${names.join()}) VALUES (${names.map((_, at) => `$${at + 1}`).join()}) RETURNING number`,
    Object.values(fields).map((value) => (typeof value === 'string' ? storable(value) : value)),
  );
  const { number } = inserted.rows[0]!;
  await saveActions(client, number, build);
  await writeContents(project.copies, number, build);
  await project.copies.settle();
  return fields.id;
}

/** The build that the import names, and then the one of its run. Both exist where `run` wraps a Bazel that streams too. */
async function findEarlier(
  { client, id, slug }: ProjectWriter,
  named: string | undefined,
  live: string | undefined,
  runId: string | undefined,
): Promise<EarlierBuild[]> {
  const { rows } = await client.query<EarlierBuild & { isNamed: boolean | null }>(
    `SELECT number, id, outcome, live_writer IS NOT NULL AS "isLive", (id = $2 OR run_id = $3) AS "isNamed",
       jsonb_strip_nulls(jsonb_build_object('run_id', run_id, 'commit', commit, 'branch', branch, 'listed_at', listed_at,
         'source_branch', source_branch, 'uncommitted', uncommitted, 'url', url, 'tag', tag)) AS filing
     FROM build WHERE project_id = $1 AND (id = $2 OR run_id IN ($3, $4) OR (id = $5 AND live_writer IS NOT NULL))
     ORDER BY "isNamed" DESC NULLS LAST, id = $5 DESC FOR UPDATE`,
    [id, named, named && runIdOf('bazel', named), runId, live],
  );
  if (named !== undefined && !rows[0]?.isNamed)
    throw new RequestError('not_found', `The project "${slug}" has no build "${named}".`);
  return rows;
}

export function isRealTime(time: Date | undefined): boolean {
  return time !== undefined && time.getUTCFullYear() >= 1970 && time.getUTCFullYear() <= 9999;
}
