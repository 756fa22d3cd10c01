import type { Commit, CommitRange } from '@/lib/api/repository';
import { getOrCreate } from '@/lib/collections/collections';
import type { CommitGraph } from '@/lib/commits/commit-graph';
import { loadCommitGraph, loadCommits, type StoredCommit } from '@/lib/store/read/load-commits';
import type { SnapshotRow } from '../snapshots';
import { MAX_COMMITS_BETWEEN, pathsWithin } from './changed-files';

const LISTED_COMMITS = 100;
const COMMITS_PER_CHANGE = 10;

/** The commits that one revision has and an earlier one lacks, and which of them changed a file. */
export class CommitsBetween {
  private readonly byPath = new Map<string, StoredCommit[]>();

  private constructor(
    private readonly commits: StoredCommit[],
    private readonly total: number,
    private readonly isComplete: boolean,
    /** Where only one commit on the way has no stored paths, it made every change that no other did. */
    private readonly lastResort: StoredCommit | undefined,
    folder: string,
  ) {
    for (const commit of commits) {
      for (const path of pathsWithin(folder, commit.paths ?? [])) getOrCreate(this.byPath, path, () => []).push(commit);
    }
  }

  /** Undefined if either has no commit. `graph` saves loading the history for each of many pairs. */
  static async load(
    { projectId, folder }: Pick<SnapshotRow, 'projectId' | 'folder'>,
    base: string | null,
    head: Pick<SnapshotRow, 'commit' | 'uncommitted'>,
    graph?: CommitGraph,
  ): Promise<CommitsBetween | undefined> {
    if (base === null || head.commit === null) return undefined;
    const history = graph ?? (await loadCommitGraph(projectId, [base, head.commit]));
    const { ids, isComplete } = history.range(base, head.commit);
    const commits = ids.length === 0 ? [] : await loadCommits(projectId, ids.slice(0, MAX_COMMITS_BETWEEN));
    const line = new Set(head.uncommitted ? [] : history.firstParentsBetween(base, head.commit));
    const onLine = commits.filter(({ id }) => line.has(id));
    const unknown = onLine.filter(({ paths }) => paths === null);
    const lastResort = onLine.length === line.size && unknown.length === 1 ? unknown[0] : undefined;
    return new CommitsBetween(commits, ids.length, isComplete, lastResort, folder);
  }

  get range(): CommitRange {
    return { total: this.total, items: this.commits.slice(0, LISTED_COMMITS).map(describe), complete: this.isComplete };
  }

  /** Newest first. With no paths, for a change whose files are not known: the only commit, if there is just one. */
  changing(paths: readonly string[]): Commit[] {
    if (paths.length === 0) return this.isComplete && this.total === 1 ? this.commits.map(describe) : [];
    const found = new Set(
      paths.flatMap((path) => {
        const all = this.byPath.get(path) ?? [];
        // A merge repeats the changes of the commits that it brings in.
        const ordinary = all.filter(({ isMerge }) => !isMerge);
        return ordinary.length > 0 ? ordinary : all.length > 0 ? all : (this.lastResort ?? []);
      }),
    );
    return this.commits
      .filter((commit) => found.has(commit))
      .slice(0, COMMITS_PER_CHANGE)
      .map(describe);
  }
}

function describe({ id, author, subject, time }: StoredCommit): Commit {
  return { id, author, subject, time: time?.toISOString() ?? null };
}
