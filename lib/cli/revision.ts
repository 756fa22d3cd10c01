/** Finds the current commit and branch from the flags, git and the CI system, in that order of priority. */
import { webAddressOf } from '@/lib/commits/repository-links';
import type { CommitRecord } from '@/lib/model/commit-records';
import type { ImportOptions } from '@/lib/model/import-options';
import { readCiJob, type CiJob } from './ci-job';
import { readCommits } from './git/read-commits';
import { git } from './git/run-git';

export type Revision = Pick<
  ImportOptions,
  | 'commit'
  | 'parents'
  | 'commitTime'
  | 'previousCommit'
  | 'branch'
  | 'pullRequest'
  | 'uncommitted'
  | 'defaultBranch'
  | 'repositoryUrl'
  | 'repositoryHost'
  | 'url'
>;

/** An empty value means none. */
export type RevisionFlags = Pick<Revision, 'commit' | 'branch' | 'pullRequest' | 'previousCommit' | 'uncommitted'>;

export function currentRevision(flags: RevisionFlags = {}): Revision {
  const job = readCiJob();
  const [head] = readCommits(['HEAD']);
  const own = jobOfCheckout(job, head);
  const branch = flags.branch ?? own?.branch ?? currentBranch();
  // A branch that is named by hand is a real one, unless it is the pull request's source.
  const pullRequest = flags.pullRequest ?? (branch === own?.branch ? own?.pullRequest : undefined);
  // The server would reject the whole import because of an invalid link.
  const url = /^https?:\/\//.test(job?.runUrl ?? '') && URL.canParse(job!.runUrl!) ? job!.runUrl : undefined;
  const named = { branch, pullRequest, url };
  if (flags.commit === '') return named;

  const given = flags.commit ?? head?.id ?? job?.commit;
  const commit = flags.commit === undefined ? head : findCommit(flags.commit);
  const remote = own?.repositoryUrl ?? git('config', '--get', 'remote.origin.url');
  const isJobsCommit = flags.commit === undefined || flags.commit === own?.commit;
  return {
    ...named,
    commit: commit?.id ?? given,
    parents: commit?.parents.join(),
    commitTime: commit?.time,
    previousCommit: flags.previousCommit ?? (isJobsCommit ? own?.previousCommit : undefined),
    uncommitted:
      flags.uncommitted ?? (isDevelopersCheckout(flags) && head !== undefined && hasEdits() ? true : undefined),
    defaultBranch: own?.defaultBranch ?? (job ? undefined : remoteDefaultBranch()),
    repositoryUrl: remote && webAddressOf(remote),
    repositoryHost: own?.repositoryUrl ? own.repositoryHost : undefined,
  };
}

/** CI jobs edit files as part of the build, and `--commit` states explicitly which commit the exports describe. */
export function isDevelopersCheckout({ commit }: RevisionFlags): boolean {
  return commit === undefined && readCiJob() === undefined;
}

/** A job may check out another commit, such as the base, which its variables do not describe. */
function jobOfCheckout(job: CiJob | undefined, head: CommitRecord | undefined): CiJob | undefined {
  if (!job || !head || job.commit === undefined) return job;
  const isOneOf = (ids: string[]): boolean =>
    [job.commit, job.sourceCommit].some((wanted) => wanted !== undefined && ids.some((id) => id.startsWith(wanted)));
  if (isOneOf([head.id])) return job;
  const { commit, target, pullRequest, previousCommit, branch, ...ofRepository } = job;
  if (target?.commit === head.id) return { ...ofRepository, branch: target.branch };
  // Some systems merge the pull request themselves.
  return isOneOf(head.parents) ? { ...job, previousCommit: undefined } : undefined;
}

/** Only resolved by hash: any other name is the caller's own name for a commit. */
function findCommit(name: string): CommitRecord | undefined {
  return /^[\da-f]{7,}$/.test(name) ? readCommits([name]).find(({ id }) => id.startsWith(name)) : undefined;
}

function currentBranch(): string | undefined {
  return git('symbolic-ref', '--quiet', 'HEAD')?.replace(/^refs\/heads\//, '');
}

/** A clone of a folder on disk has whichever branch was checked out there. */
function remoteDefaultBranch(): string | undefined {
  if (webAddressOf(git('config', '--get', 'remote.origin.url') ?? '') === undefined) return undefined;
  return git('symbolic-ref', '--quiet', 'refs/remotes/origin/HEAD')?.replace(/^refs\/remotes\/origin\//, '');
}

function hasEdits(): boolean {
  return (
    git('status', '--porcelain', '--untracked-files=no', '--ignore-submodules=dirty', '--no-renames') !== undefined
  );
}
