/** Looks up the spellings of a label in another repository that a project has stored. */
import { isSameLabel, spellingsOfLabel, splitRepository } from '@/lib/formats/bazel/repository-names';
import { pool } from '../pool';

/** Steps have no index on the end of a label. A spelling stays for a whole release, so a few builds show it. */
const SEARCHED_BUILDS = 20;

/** Spellings in steps: those derived from the labels, and those that recent builds use. */
export async function loadStepSpellings(projectId: number, labels: string[]): Promise<string[]> {
  const ending = splitRepository(labels[0]!)?.[1];
  if (ending === undefined) return labels;
  const { rows } = await pool().query<{ label: string }>(
    `SELECT DISTINCT label FROM step WHERE right(label, length($2)) = $2 AND build_number IN (
       SELECT number FROM build WHERE project_id = $1 ORDER BY listed_at DESC LIMIT $3)`,
    [projectId, ending, SEARCHED_BUILDS],
  );
  const used = rows.map(({ label }) => label).filter((label) => labels.some((known) => isSameLabel(known, label)));
  return [...new Set([...labels, ...used].flatMap(spellingsOfLabel))];
}

/** The ids of the names that are spellings of a label. */
export async function loadSpellingIds(projectId: number, label: string): Promise<number[]> {
  const ending = splitRepository(label)?.[1];
  if (ending === undefined) return [];
  const { rows } = await pool().query<{ id: number; text: string }>(
    "SELECT id, text FROM name WHERE project_id = $1 AND text LIKE '@%' AND right(text, length($2)) = $2",
    [projectId, ending],
  );
  return rows.filter(({ text }) => isSameLabel(text, label)).map(({ id }) => id);
}
