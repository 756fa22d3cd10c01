import { isOpen } from '@/lib/advisories/flaws';
import type { ItemOf } from '@/lib/api/contract';
import { compareText } from '@/lib/collections/collections';
import { looseName } from '@/lib/libraries/ecosystems';
import { projectsOf, type Caller } from '@/lib/model/roles';
import { codeOf } from '@/lib/runtime/errors';
import { loadIndexStates, saveIndex, type IndexState } from '@/lib/store/project-index';
import { searchTextOf } from '../advisories/advisories';
import { describeFlaws } from '../advisories/describe';
import { flawsOf, isScanned } from '../advisories/flaws';
import { librariesOf } from '../library-index';
import { SnapshotData } from '../snapshot-data';

export type LibraryEntry = Omit<ItemOf<'GET /libraries'>, 'project' | 'inRange'>;
export type FlawEntry = Omit<ItemOf<'GET /advisories'>, 'project'>;

export interface IndexedProjects {
  /** By id, in order of name. */
  projects: Map<number, IndexState>;
  pendingCount: number;
}

/** After an upgrade or a restore all projects need indexing, which is spread over several requests. */
const MAX_INDEXING_MS = 5000;

/** The projects that the caller may read. An import indexes its project, so there is usually nothing to do here. */
export async function indexedProjects(caller: Caller): Promise<IndexedProjects> {
  const states = await loadIndexStates(projectsOf(caller, 'read'));
  const deadline = performance.now() + MAX_INDEXING_MS;
  for (const state of states.filter(({ isCurrent }) => !isCurrent)) {
    if (performance.now() > deadline) break;
    await indexProject(state).catch((error: unknown) => {
      // The project has just been deleted, and counts as pending for now.
      if (!['unknown_snapshot', 'unknown_project'].includes(codeOf(error) ?? '')) throw error;
    });
  }
  const projects = new Map(states.flatMap((state) => (state.isCurrent ? [[state.projectId, state]] : [])));
  return { projects, pendingCount: states.length - projects.size };
}

async function indexProject(state: IndexState): Promise<void> {
  const snapshotData = await SnapshotData.open({ project: state.slug, snapshot: state.snapshotId });
  const libraries = (await librariesOf(snapshotData)).all.map(({ summary, fullName: name }): [string, LibraryEntry] => {
    const { versions, directDependents, ecosystem, id, superseded, direct } = summary;
    return [looseName(name), { name, versions, directDependents, ecosystem, id, superseded, direct }];
  });
  const flaws = await flawsOf(snapshotData);
  const described = (await describeFlaws(snapshotData, flaws)).map(
    ({ reachedBy, ...entry }, at): [string, FlawEntry] => [searchTextOf(flaws[at]!), entry],
  );
  state.isScanned = await isScanned(snapshotData);
  await saveIndex(state, {
    // Names with the same prefix then share a chunk, so a search finds fewer chunks.
    libraries: libraries.sort(([a], [b]) => compareText(a, b)),
    'open flaws': described.filter(([, flaw]) => isOpen(flaw)),
    'closed flaws': described.filter(([, flaw]) => !isOpen(flaw)),
  });
  state.isCurrent = true;
}
