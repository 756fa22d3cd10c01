import type { RunRecord } from '@/lib/model/build-records';

/** Bazel has no field for these, so people pass them under the names below. Earlier names are trusted more. */
const COMMIT_KEYS = [
  'COMMIT_SHA',
  'STABLE_GIT_COMMIT',
  'GIT_COMMIT',
  'STABLE_GIT_SHA',
  'GIT_SHA',
  'BUILD_SCM_REVISION',
  'STABLE_BUILD_SCM_REVISION',
  'GITHUB_SHA',
  'CI_COMMIT_SHA',
  'BUILDKITE_COMMIT',
  'CIRCLE_SHA1',
];
const BRANCH_KEYS = [
  'GIT_BRANCH',
  'STABLE_GIT_BRANCH',
  'BRANCH_NAME',
  'BUILD_SCM_BRANCH',
  'GITHUB_HEAD_REF',
  'GITHUB_REF_NAME',
  'CI_COMMIT_REF_NAME',
  'BUILDKITE_BRANCH',
  'CIRCLE_BRANCH',
];

/** `values` holds the workspace status, the build metadata and the client's environment. */
export function findRevision(values: ReadonlyMap<string, string>): Pick<RunRecord, 'commit' | 'branch'> {
  const first = (keys: string[], isValid: (value: string) => boolean): string | undefined =>
    keys.map((key) => values.get(key)).find((value) => value && isValid(value));
  return {
    commit: first(COMMIT_KEYS, (value) => /^[0-9a-f]{7,64}$/i.test(value))?.toLowerCase(),
    branch: first(BRANCH_KEYS, (value) => value !== 'HEAD')?.replace(/^(?:refs\/heads|origin)\//, ''),
  };
}
