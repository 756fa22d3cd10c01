import type { Change } from '@/lib/api/changes';
import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { compileQuery } from '@/lib/graph/text-search';
import { Refusal } from '@/lib/model/errors';
import { Atlas } from '../atlas';
import { pageOf } from '../paging';
import { describeSnapshot, findPrevious, resolveSnapshot } from '../snapshots';
import { compareSnapshots } from './comparison';

type Diff = AnswerOf<'GET diff'>;

async function openBoth({
  project,
  base,
  head,
  cursor,
}: Omit<RequestOf<'GET diff/changes'>, 'section'>): Promise<[Atlas, Atlas]> {
  const newer = await Atlas.open({ project, snapshot: head, cursor });
  const older = base === undefined ? await findPrevious(newer.snapshot) : await resolveSnapshot(project, base);
  if (!older)
    throw new Refusal(
      'unknown_snapshot',
      'There is no earlier snapshot to compare with. Import another, or give "base".',
    );
  return [await Atlas.of(older), newer];
}

export async function getDiff(request: RequestOf<'GET diff'>): Promise<Diff> {
  const [base, head] = await openBoth(request);
  const { targets, edges, libraries, files, owners } = (await compareSnapshots(base, head)).changes;
  const toSection = (changes: Change[]): Diff['targets'] => {
    const only = (kind: Change['change']): Change[] => changes.filter(({ change }) => change === kind);
    const [added, removed, changed] = [only('added'), only('removed'), only('changed')];
    return {
      counts: { added: added.length, removed: removed.length, changed: changed.length },
      added: added.slice(0, request.limit),
      removed: removed.slice(0, request.limit),
      changed: changed.slice(0, request.limit),
    };
  };
  return {
    base: describeSnapshot(base.snapshot),
    head: describeSnapshot(head.snapshot),
    targets: toSection(targets),
    edges: toSection(edges),
    libraries: toSection(libraries),
    files: toSection(files),
    owners: toSection(owners),
  };
}

export async function listChanges(request: RequestOf<'GET diff/changes'>): Promise<AnswerOf<'GET diff/changes'>> {
  const [base, head] = await openBoth(request);
  const matches = compileQuery(request.q ?? '');
  const found = (await compareSnapshots(base, head)).changes[request.section].filter(
    ({ change, label, to }) =>
      change === (request.change ?? change) && [label, to ?? label].some((text) => matches(text.toLowerCase())),
  );
  return pageOf(found, request, (change) => change, head.snapshot.id);
}
