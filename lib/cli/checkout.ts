/** What the current folder and the CI system say of the project, the commit and the branch. */
import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import { toProjectSlug } from '@/lib/model/project-name';

function git(...args: string[]): string | undefined {
  const { status, stdout } = spawnSync('git', args, { encoding: 'utf8' });
  return (status === 0 && stdout.trim()) || undefined;
}

function firstVariable(...names: string[]): string | undefined {
  return names.map((name) => process.env[name]).find(Boolean);
}

export function checkoutRoot(): string {
  return git('rev-parse', '--show-toplevel') ?? process.cwd();
}

/** The remote's name comes first, because CI systems check out into folders such as `workspace`. */
export function defaultProject(): string {
  const place = git('config', '--get', 'remote.origin.url') ?? checkoutRoot();
  return toProjectSlug(basename(place.replaceAll(':', '/')).replace(/\.git$/, '')) || 'project';
}

export function currentCommit(): string | undefined {
  const fromCi = firstVariable(
    'GITHUB_SHA',
    'CI_COMMIT_SHA',
    'BUILDKITE_COMMIT',
    'CIRCLE_SHA1',
    'BUILD_SOURCEVERSION',
    'GIT_COMMIT',
  );
  return fromCi && fromCi !== 'HEAD' ? fromCi : git('rev-parse', '--verify', '--quiet', 'HEAD');
}

export function currentBranch(): string | undefined {
  const names = [
    'GITHUB_HEAD_REF',
    'GITHUB_REF_NAME',
    'CI_COMMIT_REF_NAME',
    'BUILDKITE_BRANCH',
    'CIRCLE_BRANCH',
    'BRANCH_NAME',
    'GIT_BRANCH',
  ];
  return (firstVariable(...names) ?? git('symbolic-ref', '--short', '--quiet', 'HEAD'))?.replace(/^origin\//, '');
}

export function currentRunUrl(): string | undefined {
  const { GITHUB_SERVER_URL, GITHUB_REPOSITORY, GITHUB_RUN_ID } = process.env;
  if (GITHUB_SERVER_URL && GITHUB_RUN_ID)
    return `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}/actions/runs/${GITHUB_RUN_ID}`;
  return firstVariable('CI_JOB_URL', 'BUILDKITE_BUILD_URL', 'CIRCLE_BUILD_URL', 'BUILD_URL');
}
