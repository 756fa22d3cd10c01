import { ApiError } from '@/lib/api/client';
import type { ImportOptions } from '@/lib/model/import-options';
import type { Connection } from '../connection';
import { listRecentCommits, readCommits, withChangedPaths } from '../git/read-commits';
import { printNote } from '../output';

/** Sends the recent commits that the server lacks. False where it has no such project yet. */
export async function sendHistory(connection: Connection, { commit, commitTime }: ImportOptions): Promise<boolean> {
  // Only a commit that git knows has a time.
  if (commit === undefined || commitTime === undefined) return true;
  try {
    const { ids } = await connection.call('POST commits/missing', { ids: listRecentCommits(commit) });
    if (ids.length > 0) await connection.call('POST commits', { commits: withChangedPaths(readCommits(ids)) });
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    if (error.code === 'unknown_project') return false;
    printNote(`Going on without the history: ${error.message}`);
  }
  return true;
}
