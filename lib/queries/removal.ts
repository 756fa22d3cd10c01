import type { RequestOf } from '@/lib/api/contract';
import type { Removed } from '@/lib/api/operation';
import { databaseUrl } from '@/lib/store/pool';
import { inTransaction } from '@/lib/store/transaction';
import { ProjectWriter } from '@/lib/store/write/project-writer';
import { removeImport, removeOlderThan, removeProject } from '@/lib/store/write/remove';
import { refuseProject } from './projects';

const DAY_MS = 24 * 60 * 60 * 1000;

/** A dry run does the work and rolls it back, so its counts are exact. */
function remove(slug: string, work: (project: ProjectWriter) => Promise<Removed>, isDryRun = false): Promise<Removed> {
  return inTransaction(
    databaseUrl(),
    async (client) => {
      const project = await ProjectWriter.lock(client, slug);
      if (!project) throw refuseProject(slug);
      return work(project);
    },
    () => !isDryRun,
  );
}

export function prune({
  project,
  olderThanDays,
  staleBranches = false,
  dryRun,
}: RequestOf<'POST prune'>): Promise<Removed> {
  const cutoff = new Date(Date.now() - olderThanDays * DAY_MS);
  return remove(project, (locked) => removeOlderThan(locked, cutoff, staleBranches), dryRun);
}

export function deleteImport({ project, id }: RequestOf<'DELETE imports/{id}'>): Promise<Removed> {
  return remove(project, (locked) => removeImport(locked, id));
}

export function deleteProject({ project }: RequestOf<'DELETE /projects/{project}'>): Promise<Removed> {
  return remove(project, removeProject);
}
