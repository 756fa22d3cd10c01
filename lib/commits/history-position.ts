import type { CommitGraph } from './commit-graph';

export interface Positioned {
  commit: string | null;
  position: number;
}

export interface Arrival {
  commit: string | null;
  /** Where the branch was before the push. */
  previousCommit: string | undefined;
  timeMs: number;
}

/** The position of a new snapshot among those of its branch, given newest first: its time, unless commits disagree. */
export function findPosition(arrival: Arrival, branch: readonly Positioned[], commits: CommitGraph): number {
  const isEarlier = ({ commit, position }: Positioned): boolean =>
    commit === arrival.previousCommit || (commits.compare(commit, arrival.commit) || position - arrival.timeMs) <= 0;
  const found = branch.findIndex(isEarlier);
  const below = branch[found]?.position ?? -Infinity;
  const above = (found < 0 ? branch.at(-1) : branch[found - 1])?.position ?? Infinity;
  if (below <= arrival.timeMs && arrival.timeMs < above) return arrival.timeMs;
  if (above === Infinity) return below + 1;
  return below === -Infinity ? above - 1 : (below + above) / 2;
}

/** A time from a wrong clock would stay the newest forever. A day allows for a wrong time zone. */
export function isInFuture(time: string): boolean {
  return Date.parse(time) > Date.now() + 24 * 60 * 60 * 1000;
}
