import type { ImportOptions } from '@/lib/model/import-options';

/** Where a project has no default branch, the first of these that has a snapshot counts as one. */
export const USUAL_DEFAULT_BRANCHES = ['main', 'master', 'trunk'];

/** The branch that an import is stored under. */
export interface BranchNames {
  branch: string | undefined;
  /** For a pull request or uncommitted changes: the branch that they were made on. */
  sourceBranch: string | undefined;
  /** True if this is not the state of one of the repository's branches. */
  isProposed: boolean;
}

const PULL_REQUEST_REF = /^refs\/(?:remotes\/(?:origin\/)?)?(?:pull|merge-requests|pull-requests)\/(\d+)\/\w+$/;

/** `refs/heads/main` and `origin/main` are `main`, and `refs/pull/7/merge` is `pr/7`. */
export function normaliseBranch(name: string): string {
  const number = PULL_REQUEST_REF.exec(name)?.[1];
  return number ? `pr/${number}` : name.replace(/^(?:refs\/heads|(?:refs\/remotes\/)?origin)\/(?=.)/, '');
}

/** Older imports were stored under the name as it was given. */
export function spellingsOf(name: string): string[] {
  return [...new Set([name, normaliseBranch(name)])];
}

/** A fork's `main`, or a laptop's, must not become the project's. */
export function nameBranch({
  branch: given,
  pullRequest,
  uncommitted,
}: Pick<ImportOptions, 'branch' | 'pullRequest' | 'uncommitted'>): BranchNames {
  const name = given && normaliseBranch(given);
  if (uncommitted) return { branch: name ? `local/${name}` : 'local', sourceBranch: name, isProposed: true };
  if (pullRequest === undefined)
    return { branch: name, sourceBranch: undefined, isProposed: name !== undefined && /^pr\/\d+$/.test(name) };
  const branch = `pr/${pullRequest}`;
  return { branch, sourceBranch: name === branch ? undefined : name, isProposed: true };
}

/** A pull request's number says little without the name of its source. */
export function branchTitle(filed: {
  branch: string | null;
  sourceBranch: string | null;
  uncommitted: boolean;
}): string {
  const { branch, sourceBranch, uncommitted } = filed;
  return sourceBranch === null || uncommitted ? (branch ?? '') : `${branch} (${sourceBranch})`;
}
