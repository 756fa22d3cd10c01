import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { importReport, importStatus, type FinishedImport, type ImportStatus } from '@/lib/api/projects';
import { RequestError } from '@/lib/runtime/errors';
import type { Import } from '@/lib/store/generated/client';
import { prisma } from '@/lib/store/prisma';
import { prismaPage, toList } from './paging';
import { projectIdOf } from './projects';
import { ruleWarningsOf } from './rule-warnings';

/** A running import reports far more often than this; one that has not is assumed to have died with its server. */
const SILENCE_MS = 60_000;
const JOB_LIFETIME_MS = 24 * 60 * 60 * 1000;

function describeImport({ id, createdAt, commit, branch, snapshotId, buildIds, report }: Import): FinishedImport {
  return {
    id,
    state: 'done',
    createdAt: createdAt.toISOString(),
    commit,
    branch,
    snapshot: snapshotId,
    builds: buildIds,
    ...importReport.parse(report),
    repeat: false,
  };
}

export async function listImports(request: RequestOf<'GET imports'>): Promise<AnswerOf<'GET imports'>> {
  const where = { projectId: await projectIdOf(request.project) };
  const rows = await prisma().import.findMany({
    where,
    orderBy: [{ createdAt: 'desc' }, { id: 'asc' }],
    ...prismaPage(request),
  });
  return toList(rows.map(describeImport), await prisma().import.count({ where }), request);
}

export async function findImport(project: string, id: string): Promise<FinishedImport | null> {
  const stored = await prisma().import.findFirst({ where: { id, project: { slug: project } } });
  if (!stored) return null;
  const described = describeImport(stored);
  return { ...described, warnings: [...described.warnings, ...(await ruleWarningsOf(stored.snapshotId))] };
}

export async function getImportStatus({ project, id }: RequestOf<'GET imports/{id}'>): Promise<ImportStatus> {
  const job = await prisma().importJob.findFirst({ where: { id, projectSlug: project } });
  const stored = await findImport(project, id);
  if (stored) return stored;
  if (!job) throw new RequestError('not_found', `The project "${project}" has no import "${id}".`);
  const status = importStatus.parse(job.status);
  const isRunning = status.state !== 'done' && status.state !== 'failed';
  if (!isRunning || Date.now() - job.updatedAt.getTime() < SILENCE_MS) return status;
  const message = 'The server stopped during this import, and none of it was stored. Send it again.';
  return { id, state: 'failed', error: { code: 'unavailable', message } };
}

export async function saveImportStatus(project: string, id: string, status: ImportStatus): Promise<void> {
  const fields = { status, updatedAt: new Date() };
  await prisma().importJob.upsert({ where: { id }, create: { id, projectSlug: project, ...fields }, update: fields });
}

export async function forgetOldImportJobs(): Promise<void> {
  await prisma().importJob.deleteMany({ where: { updatedAt: { lt: new Date(Date.now() - JOB_LIFETIME_MS) } } });
}
