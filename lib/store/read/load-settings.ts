import { USUAL_DEFAULT_BRANCHES } from '@/lib/commits/branches';
import { projectSettings, type ProjectSettings } from '@/lib/model/project-settings';
import { pool, type Database } from '../pool';

export interface LoadedSettings {
  set: ProjectSettings;
  effective: ProjectSettings;
}

export async function loadSettings(projectId: number, database: Database = pool()): Promise<LoadedSettings> {
  const { rows } = await database.query<{ settings: unknown; learnt_settings: unknown }>(
    'SELECT settings, learnt_settings FROM project WHERE id = $1',
    [projectId],
  );
  const set = projectSettings.parse(rows[0]?.settings ?? {});
  const learnt = projectSettings.parse(rows[0]?.learnt_settings ?? {});
  // What was learned about one address does not apply to another.
  if (set.repositoryUrl !== undefined) delete learnt.repositoryHost;
  return { set, effective: { ...learnt, ...set } };
}

/** The project's own; where it has none, the usual names. */
export async function loadDefaultBranches(projectId: number, database: Database = pool()): Promise<string[]> {
  const { defaultBranch } = (await loadSettings(projectId, database)).effective;
  return defaultBranch === undefined ? USUAL_DEFAULT_BRANCHES : [defaultBranch];
}
