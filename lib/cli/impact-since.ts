/** `affected --base`: the git state of the checkout decides which snapshots to query. */
import type { AnswerOf, ParamsOf } from '@/lib/api/contract';
import { nameBranch } from '@/lib/commits/branches';
import { codeOf, RequestError } from '@/lib/runtime/errors';
import { shortCommit } from '@/lib/text/wording';
import type { Connection } from './connection';
import { git, gitPaths } from './git/run-git';
import { currentRevision } from './revision';

type Params = ParamsOf<'POST affected'>;
type Answer = AnswerOf<'POST affected'>;

const NOT_SCANNED =
  'The graph is from the last commit, so it lacks what the uncommitted changes add. Run "buildatlas scan" first.';

/** With `labels`, one response has all labels, unless the server is an older release. */
export async function askAffected(connection: Connection, params: Params): Promise<Answer> {
  const brief = params.labels ? await connection.call('POST affected', { ...params, limit: 1 }) : undefined;
  return brief?.labels ? brief : connection.callAll('POST affected', params);
}

export async function impactSince(connection: Connection, reference: string, params: Params): Promise<Answer> {
  const branch = reference.replace(/^(?:refs\/remotes\/)?origin\//, '');
  const tip = [reference, `origin/${reference}`].map(commitNamed).find(Boolean);
  const ask = (bases: (string | undefined)[], more: Partial<Params> = {}): Promise<Answer> =>
    askFirstKnown(connection, { ...params, ...more }, bases);
  const revision = params.snapshot == null ? currentRevision() : {};
  const { commit, uncommitted } = revision;
  if (commit === undefined) return ask([reference, branch, tip]);

  // A shallow clone may have no merge base, which the server then finds in the history that it has.
  const mergeBase = tip && git('merge-base', tip, 'HEAD');
  const edited = mergeBase && !params.paths?.length ? changedSince(mergeBase, uncommitted === true) : undefined;
  const askAbout = (snapshot: string | undefined): Promise<Answer> =>
    ask([mergeBase, reference, branch], { snapshot, repositoryPaths: edited });
  if (uncommitted) {
    const answer = await askAbout(nameBranch(revision).branch).catch(unlessUnknown);
    if (answer?.snapshot.commit === commit) return answer;
  }
  if (!(await connection.call('GET targets', { snapshot: commit, limit: 1 }).catch(unlessUnknown))) {
    throw new RequestError(
      'unknown_snapshot',
      `The commit ${shortCommit(commit)} has no snapshot. Run "buildatlas scan" first, or name a snapshot with --snapshot.`,
    );
  }
  const answer = await askAbout(commit);
  return uncommitted ? { ...answer, notes: [...answer.notes, NOT_SCANNED] } : answer;
}

function commitNamed(name: string): string | undefined {
  return git('rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`);
}

/** A renamed file counts under both names. */
function changedSince(commit: string, withEdits: boolean): string[] | undefined {
  const flags = ['--name-only', '--no-renames', '--no-relative', '--ignore-submodules=dirty', '-z'];
  return gitPaths('diff', ...flags, commit, ...(withEdits ? [] : ['HEAD']), '--');
}

/** Tries each name of the base until the server knows one. */
async function askFirstKnown(connection: Connection, params: Params, names: (string | undefined)[]): Promise<Answer> {
  const bases = [...new Set(names.filter(Boolean))];
  for (const base of bases.slice(0, -1)) {
    const answer = await askAffected(connection, { ...params, base }).catch(unlessUnknown);
    if (answer) return answer;
  }
  return askAffected(connection, { ...params, base: bases.at(-1) });
}

function unlessUnknown(error: unknown): undefined {
  if (codeOf(error) !== 'unknown_snapshot') throw error;
  return undefined;
}
