import type { Change, ChangeSection } from '@/lib/api/changes';
import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { compileQuery } from '@/lib/graph/text-search';
import { RequestError } from '@/lib/runtime/errors';
import { CommitsBetween } from '../commits/commits-between';
import { pageOf } from '../paging';
import { SnapshotData } from '../snapshot-data';
import { describeSnapshot, findPrevious, resolveBase, resolveSnapshot } from '../snapshots';
import { compareSnapshots } from './comparison';

type Diff = AnswerOf<'GET diff'>;

async function openBoth({
  project,
  base,
  head,
  mergeBase,
  cursor,
}: Omit<RequestOf<'GET diff/changes'>, 'section'>): Promise<[SnapshotData, SnapshotData]> {
  const newer = await SnapshotData.open({ project, snapshot: head, cursor });
  const older =
    base === undefined
      ? await findPrevious(newer.snapshot)
      : mergeBase
        ? (await resolveBase(project, newer.snapshot, base)).snapshot
        : await resolveSnapshot(project, base);
  if (!older)
    throw new RequestError(
      'unknown_snapshot',
      'There is no earlier snapshot to compare with. Import another, or give "base".',
    );
  return [await SnapshotData.of(older), newer];
}

function commitsOf(base: SnapshotData, { snapshot }: SnapshotData): Promise<CommitsBetween | undefined> {
  return CommitsBetween.load(snapshot, base.snapshot.commit, snapshot);
}

/** Only for a page of changes, and never cached, since a commit's details may arrive after its snapshot. */
function withCommits(change: Change, section: ChangeSection, between: CommitsBetween | undefined): Change {
  const paths = section === 'files' ? [change.label] : change.files;
  const commits = paths?.length ? between?.changing(paths) : undefined;
  return commits?.length ? { ...change, commits } : change;
}

export async function getDiff(request: RequestOf<'GET diff'>): Promise<Diff> {
  const [base, head] = await openBoth(request);
  const [{ changes, editsKnown }, between] = await Promise.all([compareSnapshots(base, head), commitsOf(base, head)]);
  const toSection = (section: ChangeSection): Diff['targets'] => {
    const only = (kind: Change['change']): Change[] => changes[section].filter(({ change }) => change === kind);
    const added = only('added');
    const removed = only('removed');
    const changed = only('changed');
    const first = (list: Change[]): Change[] =>
      list.slice(0, request.limit).map((change) => withCommits(change, section, between));
    return {
      counts: { added: added.length, removed: removed.length, changed: changed.length },
      added: first(added),
      removed: first(removed),
      changed: first(changed),
    };
  };
  return {
    base: describeSnapshot(base.snapshot),
    head: describeSnapshot(head.snapshot),
    commits: between?.range ?? null,
    editsKnown,
    targets: toSection('targets'),
    edges: toSection('edges'),
    libraries: toSection('libraries'),
    files: toSection('files'),
    owners: toSection('owners'),
  };
}

export async function listChanges(request: RequestOf<'GET diff/changes'>): Promise<AnswerOf<'GET diff/changes'>> {
  const [base, head] = await openBoth(request);
  const { section } = request;
  const matches = compileQuery(request.q ?? '');
  const found = (await compareSnapshots(base, head)).changes[section].filter(
    ({ change, label, to }) =>
      change === (request.change ?? change) && [label, to ?? label].some((text) => matches(text.toLowerCase())),
  );
  const between = section === 'targets' || section === 'files' ? await commitsOf(base, head) : undefined;
  return pageOf(found, request, (change) => withCommits(change, section, between), head.snapshot.id);
}
