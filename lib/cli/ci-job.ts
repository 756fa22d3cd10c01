/** Reads job information from a CI system's environment variables. */
import { readFileSync } from 'node:fs';
import { z } from 'zod';
import type { RepositoryHost } from '@/lib/model/project-settings';

type Variables = Record<string, string | undefined>;

export interface CiJob {
  commit?: string;
  /** Another commit that the job may have checked out in place of `commit`, such as the tip of its pull request. */
  sourceCommit?: string;
  /** For a pull request, its source. */
  branch?: string;
  pullRequest?: string;
  /** What a pull request is to be merged into. */
  target?: { commit?: string; branch?: string };
  previousCommit?: string;
  defaultBranch?: string;
  repositoryUrl?: string;
  repositoryHost?: RepositoryHost;
  runUrl?: string;
}

const branchTip = z.object({ ref: z.string().optional(), sha: z.string().optional() }).optional();
const githubEvent = z.object({
  before: z.string().optional(),
  repository: z.object({ default_branch: z.string().optional() }).optional(),
  pull_request: z.object({ number: z.number().optional(), head: branchTip, base: branchTip }).optional(),
});

function readGithubEvent(path: string | undefined): z.infer<typeof githubEvent> {
  try {
    return githubEvent.parse(JSON.parse(readFileSync(path ?? '', 'utf8')));
  } catch {
    // The variables have most of this information too.
    return {};
  }
}

function github(env: Variables): CiJob {
  const event = readGithubEvent(env.GITHUB_EVENT_PATH);
  const repositoryUrl =
    env.GITHUB_SERVER_URL && env.GITHUB_REPOSITORY && `${env.GITHUB_SERVER_URL}/${env.GITHUB_REPOSITORY}`;
  const job: CiJob = {
    commit: env.GITHUB_SHA,
    defaultBranch: event.repository?.default_branch,
    repositoryUrl,
    repositoryHost: 'github',
    runUrl: repositoryUrl && env.GITHUB_RUN_ID && `${repositoryUrl}/actions/runs/${env.GITHUB_RUN_ID}`,
  };
  const { number, head, base } = event.pull_request ?? {};
  const source = env.GITHUB_HEAD_REF ?? head?.ref;
  if (source === undefined) {
    // A rerun job repeats its old `before`, which would look like a reset.
    const previousCommit = (env.GITHUB_RUN_ATTEMPT ?? '1') === '1' ? event.before : undefined;
    return { ...job, branch: env.GITHUB_REF_NAME ?? env.GITHUB_REF, previousCommit };
  }
  const numberInRef = /^(?:refs\/pull\/)?(\d+)\/(?:merge|head)$/.exec(env.GITHUB_REF ?? env.GITHUB_REF_NAME ?? '')?.[1];
  const pullRequest = number?.toString() ?? numberInRef ?? source;
  const target = { commit: base?.sha, branch: env.GITHUB_BASE_REF ?? base?.ref };
  // These run on a branch of the repository, unless the job checks the pull request out.
  if (env.GITHUB_EVENT_NAME === 'pull_request_target' || env.GITHUB_REF?.startsWith('refs/heads/')) {
    const runsOn = { commit: job.commit, branch: env.GITHUB_REF_NAME ?? target.branch };
    return { ...job, commit: head?.sha ?? job.commit, branch: source, pullRequest, target: runsOn };
  }
  return { ...job, sourceCommit: head?.sha, branch: source, pullRequest, target };
}

function gitlab(env: Variables): CiJob {
  return {
    commit: env.CI_COMMIT_SHA,
    sourceCommit: env.CI_MERGE_REQUEST_SOURCE_BRANCH_SHA,
    branch: env.CI_MERGE_REQUEST_SOURCE_BRANCH_NAME ?? env.CI_COMMIT_REF_NAME,
    pullRequest: env.CI_MERGE_REQUEST_IID ?? env.CI_EXTERNAL_PULL_REQUEST_IID,
    target: { commit: env.CI_MERGE_REQUEST_DIFF_BASE_SHA, branch: env.CI_MERGE_REQUEST_TARGET_BRANCH_NAME },
    previousCommit: env.CI_COMMIT_BEFORE_SHA,
    defaultBranch: env.CI_DEFAULT_BRANCH,
    repositoryUrl: env.CI_MERGE_REQUEST_PROJECT_URL ?? env.CI_PROJECT_URL,
    repositoryHost: env.GITLAB_CI ? 'gitlab' : undefined,
    runUrl: env.CI_JOB_URL,
  };
}

function buildkite(env: Variables): CiJob {
  const pullRequest = env.BUILDKITE_PULL_REQUEST === 'false' ? undefined : env.BUILDKITE_PULL_REQUEST;
  return {
    commit: env.BUILDKITE_COMMIT === 'HEAD' ? undefined : env.BUILDKITE_COMMIT,
    branch: env.BUILDKITE_BRANCH,
    pullRequest,
    defaultBranch: env.BUILDKITE_PIPELINE_DEFAULT_BRANCH,
    repositoryUrl: env.BUILDKITE_REPO,
    runUrl: env.BUILDKITE_BUILD_URL,
  };
}

/** `CIRCLE_PULL_REQUEST` is set for any branch with an open pull request, even main; the number only for forks. */
function circle(env: Variables): CiJob {
  return {
    commit: env.CIRCLE_SHA1,
    branch: env.CIRCLE_BRANCH,
    pullRequest: env.CIRCLE_PR_NUMBER,
    repositoryUrl: env.CIRCLE_REPOSITORY_URL,
    runUrl: env.CIRCLE_BUILD_URL,
  };
}

function azure(env: Variables): CiJob {
  const { SYSTEM_COLLECTIONURI: server, SYSTEM_TEAMPROJECT: project, BUILD_BUILDID: id } = env;
  return {
    commit: env.BUILD_SOURCEVERSION,
    sourceCommit: env.SYSTEM_PULLREQUEST_SOURCECOMMITID,
    branch: env.SYSTEM_PULLREQUEST_SOURCEBRANCH ?? env.BUILD_SOURCEBRANCH,
    pullRequest: env.SYSTEM_PULLREQUEST_PULLREQUESTNUMBER ?? env.SYSTEM_PULLREQUEST_PULLREQUESTID,
    repositoryUrl: env.BUILD_REPOSITORY_URI,
    runUrl: server && project && id && `${server}${encodeURIComponent(project)}/_build/results?buildId=${id}`,
  };
}

function bitbucket(env: Variables): CiJob {
  const repositoryUrl = env.BITBUCKET_REPO_FULL_NAME && `https://bitbucket.org/${env.BITBUCKET_REPO_FULL_NAME}`;
  const number = env.BITBUCKET_BUILD_NUMBER;
  return {
    commit: env.BITBUCKET_COMMIT,
    branch: env.BITBUCKET_BRANCH,
    pullRequest: env.BITBUCKET_PR_ID,
    repositoryUrl,
    runUrl: repositoryUrl && number && `${repositoryUrl}/pipelines/results/${number}`,
  };
}

function jenkins(env: Variables): CiJob {
  return {
    commit: env.GIT_COMMIT,
    branch: env.CHANGE_BRANCH ?? env.BRANCH_NAME ?? env.GIT_BRANCH,
    pullRequest: env.CHANGE_ID,
    defaultBranch: env.BRANCH_IS_PRIMARY === 'true' ? env.BRANCH_NAME : undefined,
    repositoryUrl: env.GIT_URL,
    runUrl: env.BUILD_URL,
  };
}

/** Undefined outside CI. */
export function readCiJob(variables: Variables = process.env): CiJob | undefined {
  // An all-zero hash means no commit.
  const env = Object.fromEntries(Object.entries(variables).filter(([, value]) => value && !/^0{40,}$/.test(value)));
  const job = [github, gitlab, buildkite, circle, azure, bitbucket, jenkins]
    .map((read) => read(env))
    .find(({ commit, branch, runUrl }) => commit ?? branch ?? runUrl);
  return job ?? (env.CI && env.CI !== 'false' ? {} : undefined);
}
