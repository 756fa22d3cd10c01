import { cleanCommit } from '@/lib/commits/clean-commit';
import { MAX_COMMIT_PATHS, MAX_SENT_COMMITS, type CommitRecord } from '@/lib/model/commit-records';
import { git, gitBytes } from './run-git';

/** Keeps a request small. Commits past this limit are sent without paths, and get them from a later scan. */
const MAX_SENT_PATHS = 100_000;

/** From git's raw form, which has the true parents even at the edge of a shallow clone. */
export function readCommits(ids: string[]): CommitRecord[] {
  const args = ['rev-list', '--no-walk=unsorted', '--header', '--encoding=UTF-8', '--stdin'];
  const entries =
    gitBytes(args, { input: `${ids.join('\n')}\n` })
      ?.toString()
      .split('\0') ?? [];
  return entries.filter(Boolean).map((entry) => {
    const [header = '', message = ''] = entry.split('\n\n');
    const time = new Date(1000 * Number(/^committer .*> (\d{1,11}) \S+$/m.exec(header)?.[1]));
    return cleanCommit({
      id: header.split('\n', 1)[0]!,
      parents: [...header.matchAll(/^parent (\w+)$/gm)].map(([, id]) => id!),
      time: Number.isNaN(time.getTime()) ? undefined : time.toISOString(),
      author: /^author (.*?) ?</m.exec(header)?.[1],
      // The subject is the message's first paragraph. Git indents every line.
      subject: message.split(/\n *\n/, 1)[0],
    });
  });
}

/** The commit and its nearest ancestors, as far as the clone has them. */
export function listRecentCommits(commit: string): string[] {
  return git('rev-list', `--max-count=${MAX_SENT_COMMITS}`, commit, '--')?.split('\n') ?? [];
}

/** A commit whose first parent the clone lacks stays without paths. */
export function withChangedPaths(commits: CommitRecord[]): CommitRecord[] {
  const firstParents = commits.flatMap(({ parents }) => parents.slice(0, 1));
  const checked = gitBytes(['cat-file', '--batch-check'], { input: firstParents.map((id) => `${id}\n`).join('') });
  const present = new Set(checked?.toString().match(/^\w+(?= commit )/gm));
  const pairs = commits.flatMap(({ id, parents: [parent] }) => (present.has(parent!) ? `${id} ${parent}\n` : []));
  const pathsOf = readChangedPaths(pairs.join(''));
  let room = MAX_SENT_PATHS;
  return commits.map((commit) => {
    const paths = commit.parents.length === 0 ? [] : pathsOf.get(commit.id);
    if (!paths || paths.length > Math.min(MAX_COMMIT_PATHS, room)) return commit;
    room -= paths.length;
    return { ...commit, paths };
  });
}

/** In the raw form, a path always follows a field that starts with a colon, so no path is mistaken for a commit. */
function readChangedPaths(pairs: string): Map<string, string[]> {
  const args = ['diff-tree', '--stdin', '--always', '-r', '-z', '--raw', '--no-renames', '--ignore-submodules=none'];
  const fields =
    gitBytes(args, { input: pairs, cwd: git('rev-parse', '--show-toplevel') })
      ?.toString()
      .split('\0') ?? [];
  const pathsOf = new Map<string, string[]>();
  for (let at = 0, paths: string[] = []; at < fields.length; at++) {
    if (fields[at]!.startsWith(':')) paths.push(fields[++at]!);
    else pathsOf.set(fields[at]!, (paths = []));
  }
  return pathsOf;
}
