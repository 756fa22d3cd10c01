import { expect, test } from 'vitest';
import { nameBranch } from '@/lib/commits/branches';
import { readCiJob } from './ci-job';

const SHA = 'a'.repeat(40);

test.each([
  ['a GitHub push', { GITHUB_SHA: SHA, GITHUB_REF_NAME: 'main', GITHUB_HEAD_REF: '' }, 'main', undefined],
  [
    'a GitHub pull request',
    { GITHUB_SHA: SHA, GITHUB_HEAD_REF: 'main', GITHUB_REF: 'refs/pull/7/merge' },
    'pr/7',
    'main',
  ],
  ['one without its number', { GITHUB_EVENT_NAME: 'pull_request', GITHUB_HEAD_REF: 'main' }, 'pr/main', 'main'],
  ['a merge request', { CI_COMMIT_SHA: SHA, CI_COMMIT_REF_NAME: 'fix', CI_MERGE_REQUEST_IID: '3' }, 'pr/3', 'fix'],
  ['a Buildkite push', { BUILDKITE_BRANCH: 'main', BUILDKITE_PULL_REQUEST: 'false' }, 'main', undefined],
  ['a Buildkite pull request', { BUILDKITE_BRANCH: 'main', BUILDKITE_PULL_REQUEST: '9' }, 'pr/9', 'main'],
  ['a fork on CircleCI', { CIRCLE_BRANCH: 'pull/4', CIRCLE_PR_NUMBER: '4' }, 'pr/4', 'pull/4'],
  ['an Azure push', { BUILD_SOURCEVERSION: SHA, BUILD_SOURCEBRANCH: 'refs/heads/release/1' }, 'release/1', undefined],
  ['an Azure pull request', { BUILD_SOURCEBRANCH: 'refs/pull/5/merge' }, 'pr/5', undefined],
  ['a Bitbucket pull request', { BITBUCKET_BRANCH: 'fix', BITBUCKET_PR_ID: '2' }, 'pr/2', 'fix'],
  ['a Jenkins job', { GIT_COMMIT: SHA, GIT_BRANCH: 'origin/develop' }, 'develop', undefined],
  ['a Jenkins pull request', { BRANCH_NAME: 'PR-8', CHANGE_ID: '8', CHANGE_BRANCH: 'main' }, 'pr/8', 'main'],
])('%s is filed under its own name', (_, variables, branch, sourceBranch) => {
  expect(nameBranch(readCiJob(variables))).toMatchObject({ branch, sourceBranch });
});

test('a commit of zeros is none, and a terminal is no CI job', () => {
  expect(readCiJob({ CI_COMMIT_SHA: SHA, CI_COMMIT_BEFORE_SHA: '0'.repeat(40) }).previousCommit).toBeUndefined();
  expect(readCiJob({ HOME: '/home/dev' })).toBeUndefined();
});
