import type { AnswerOf, ItemOf, RequestOf } from '@/lib/api/contract';
import { compareContents } from '@/lib/graph/content-changes';
import { findFile } from '@/lib/graph/file-index';
import { storedNamesOf } from '@/lib/graph/identity/names';
import { respellContent } from '@/lib/graph/identity/respell-content';
import type { TargetContent } from '@/lib/model/target-content';
import { prisma } from '@/lib/store/prisma';
import { loadCommitGraph } from '@/lib/store/read/load-commits';
import { loadContents } from '@/lib/store/read/load-contents';
import { rowsInPart } from '@/lib/store/read/load-parts';
import { loadSpellingIds } from '@/lib/store/read/load-spellings';
import { changedFiles, type ChangedFile } from '../commits/changed-files';
import { CommitsBetween } from '../commits/commits-between';
import { pageOf } from '../paging';
import { SnapshotData } from '../snapshot-data';
import { before, describeSnapshot, NEWEST_FIRST } from '../snapshots';

/** Limits the first query of a long history, in which every snapshot's list of rows has to be read. */
const MAX_SNAPSHOTS = 200;

export async function listTargetHistory(
  request: RequestOf<'GET target/history'>,
): Promise<AnswerOf<'GET target/history'>> {
  const snapshotData = await SnapshotData.open(request);
  const { id, projectId, branch } = snapshotData.snapshot;
  const node = snapshotData.nodeOf(request.label);
  const names = storedNamesOf(snapshotData.graph.targets[node]!);
  const labelId = {
    in: [...names.map((name) => name.labelId), ...(await loadSpellingIds(projectId, names[0]!.label))],
  };
  const system = { in: names.map((name) => name.system) };
  const rowIds = (await prisma().targetRow.findMany({ where: { projectId, labelId }, select: { id: true } })).map(
    (row) => row.id,
  );
  const snapshots = await prisma().snapshot.findMany({
    where: { projectId, branch, OR: [{ id }, { superseded: false, ...before(snapshotData.snapshot) }] },
    include: { parts: { where: { part: { system } }, orderBy: { part: { name: 'desc' } } } },
    orderBy: NEWEST_FIRST,
    take: MAX_SNAPSHOTS + 1,
  });
  // A snapshot that was imported without this system has no information on the target.
  const relevant = snapshots.filter(({ parts }) => parts.length > 0);
  const states: number[][] = [];
  for (const { parts } of relevant)
    states.push((await Promise.all(parts.map(({ partId }) => rowsInPart(partId, rowIds)))).flat());

  const distinct = [
    ...new Map(states.filter((state) => state.length > 0).map((state) => [state.join(), state])).values(),
  ];
  const loaded = await loadContents(projectId, distinct);
  const contents = new Map<string | undefined, TargetContent>(distinct.map((state, at) => [state.join(), loaded[at]!]));
  const reachesStart = snapshots.length <= MAX_SNAPSHOTS;
  const searched = reachesStart ? relevant : relevant.slice(0, -1);
  const history = await loadCommitGraph(
    projectId,
    relevant.map(({ commit }) => commit),
  );
  const events: ItemOf<'GET target/history'>[] = [];
  let editsKnown = true;
  for (const [at, snapshot] of searched.entries()) {
    const previous = relevant[at + 1];
    const is = contents.get(states[at]!.join());
    const was = contents.get(states[at + 1]?.join());
    if (!is && !was) continue;
    const fields = was && is && was !== is ? compareContents(respellContent(was, is).content, is) : [];
    const isRedefined = !was || !is || fields.length > 0;
    const changed = previous ? await changedFiles(previous, snapshot, history) : [];
    editsKnown &&= changed !== null;
    const files = changed?.length ? await filesOf(snapshotData, node, changed, [was, is], isRedefined) : [];
    if (!isRedefined && files.length === 0) continue;
    const between = previous && (await CommitsBetween.load(snapshot, previous.commit, snapshot, history));
    events.push({
      snapshot: describeSnapshot(snapshot),
      previous: previous?.id ?? null,
      change: !was ? 'added' : !is ? 'removed' : 'changed',
      fields,
      files,
      commits: between?.changing(files) ?? [],
    });
  }
  const page = pageOf(events, request, (event) => event, id);
  return { ...page, snapshotsSearched: searched.length, reachesStart, editsKnown };
}

/**
 * The files that the target listed as sources at that time. Files that it reads without listing (such as a package's
 * folder), and files that define it, come from the open snapshot, to avoid opening each older one.
 */
async function filesOf(
  snapshotData: SnapshotData,
  node: number,
  changed: ChangedFile[],
  states: (TargetContent | undefined)[],
  isRedefined: boolean,
): Promise<string[]> {
  const [match, index] = await Promise.all([snapshotData.pathMatcher(), snapshotData.files()]);
  const listed = new Set(
    states.flatMap((state) => state?.files.flatMap(({ path, role }) => (role === 'source' ? path : [])) ?? []),
  );
  const isOurs = (path: string): boolean => {
    if (listed.has(path)) return true;
    const { sources, definitions } = match(path);
    return (sources.includes(node) && findFile(index, path) < 0) || (isRedefined && definitions.includes(node));
  };
  return changed.map(({ path }) => path).filter(isOurs);
}
