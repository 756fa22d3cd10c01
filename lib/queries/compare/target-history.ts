import type { AnswerOf, ItemOf, RequestOf } from '@/lib/api/contract';
import { compareContents } from '@/lib/graph/content-changes';
import type { TargetContent } from '@/lib/model/target-content';
import { prisma } from '@/lib/store/prisma';
import { loadContents } from '@/lib/store/read/load-contents';
import { rowsInPart } from '@/lib/store/read/load-parts';
import { Atlas } from '../atlas';
import { pageOf } from '../paging';
import { before, describeSnapshot, NEWEST_FIRST } from '../snapshots';

/** Bounds the first look at a long history, in which every snapshot's list of rows has to be read. */
const MAX_SNAPSHOTS = 200;

export async function listTargetHistory(
  request: RequestOf<'GET target/history'>,
): Promise<AnswerOf<'GET target/history'>> {
  const atlas = await Atlas.open(request);
  const { id, projectId, branch } = atlas.snapshot;
  const { labelId, system } = atlas.graph.targets[atlas.nodeOf(request.label)]!;
  const rowIds = (await prisma().targetRow.findMany({ where: { projectId, labelId }, select: { id: true } })).map(
    (row) => row.id,
  );
  const snapshots = await prisma().snapshot.findMany({
    where: { projectId, branch, OR: [{ id }, { superseded: false, ...before(atlas.snapshot) }] },
    include: { parts: { where: { part: { system } }, orderBy: { part: { name: 'desc' } } } },
    orderBy: NEWEST_FIRST,
    take: MAX_SNAPSHOTS + 1,
  });
  // A snapshot that was imported without this system says nothing of the target.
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
  const events = searched.flatMap((snapshot, at): ItemOf<'GET target/history'>[] => {
    const [is, was] = [contents.get(states[at]!.join()), contents.get(states[at + 1]?.join())];
    const fields = was && is && was !== is ? compareContents(was, is) : [];
    if (Boolean(was) === Boolean(is) && fields.length === 0) return [];
    const change = !was ? 'added' : !is ? 'removed' : 'changed';
    return [{ snapshot: describeSnapshot(snapshot), previous: relevant[at + 1]?.id ?? null, change, fields }];
  });
  return { ...pageOf(events, request, (event) => event, id), snapshotsSearched: searched.length, reachesStart };
}
