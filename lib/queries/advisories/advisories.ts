import type { Flaw } from '@/lib/advisories/flaw';
import { isOpen, sameFlawIn } from '@/lib/advisories/flaws';
import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { looseName } from '@/lib/libraries/ecosystems';
import { advisorySeverity, type AdvisorySeverity } from '@/lib/model/advisory-records';
import { findLibraryMembers } from '../library-index';
import { pageOf } from '../paging';
import { SnapshotData } from '../snapshot-data';
import { describeSnapshot, findPrevious, resolveSnapshot } from '../snapshots';
import { ownersOrUnowned } from '../target-filter';
import { describeFlaws, reachOf } from './describe';
import { coverageOf, flawsOf, flawsOfBase, isScanned } from './flaws';

type Filters = Pick<RequestOf<'GET advisories'>, 'status' | 'severity'>;

export function passesFilters({ status, severity }: Filters, flaw: Pick<Flaw, 'status' | 'severity'>): boolean {
  const hasStatus = !status || status.includes(flaw.status) || (status.includes('open') && isOpen(flaw));
  return hasStatus && (!severity || severity.includes(flaw.severity));
}

/** The text that a flaw search matches against. */
export function searchTextOf({ ids, label }: Flaw): string {
  return looseName([...ids, label].join(' '));
}

export function hasId({ ids }: Flaw, id: string): boolean {
  return ids.some((known) => known.toLowerCase() === id.trim().toLowerCase());
}

export async function listAdvisories(request: RequestOf<'GET advisories'>): Promise<AnswerOf<'GET advisories'>> {
  const { id, library, owner } = request;
  const snapshotData = await SnapshotData.open(request);
  const fragment = looseName(request.q ?? '');
  const members = library === undefined ? undefined : new Set(await findLibraryMembers(snapshotData, library));
  const found: Flaw[] = [];
  for (const flaw of await flawsOf(snapshotData)) {
    if ((id !== undefined && !hasId(flaw, id)) || (fragment && !searchTextOf(flaw).includes(fragment))) continue;
    if (members && !flaw.nodes.some((node) => members.has(node))) continue;
    if (owner === undefined || ownersOrUnowned((await reachOf(snapshotData, flaw)).owners).includes(owner))
      found.push(flaw);
  }
  const listed = found.filter((flaw) => passesFilters(request, flaw));
  const page = pageOf(listed, request, (flaw) => flaw, snapshotData.snapshot.id);
  const counts = advisorySeverity.options.map((severity) => [
    severity,
    found.filter((flaw) => isOpen(flaw) && flaw.severity === severity).length,
  ]);
  return {
    ...page,
    items: await describeFlaws(snapshotData, page.items),
    coverage: await coverageOf(snapshotData),
    open: Object.fromEntries(counts) as Record<AdvisorySeverity, number>,
  };
}

export async function listAdvisoryChanges(
  request: RequestOf<'GET advisories/changes'>,
): Promise<AnswerOf<'GET advisories/changes'>> {
  const { project } = request;
  const head = await SnapshotData.open({ ...request, snapshot: request.head });
  const earlier = await (request.base === undefined
    ? findPrevious(head.snapshot)
    : resolveSnapshot(project, request.base));
  const base = earlier && (await SnapshotData.of(earlier));
  const ofBase = base !== null && (await isScanned(base));
  const ofHead = await isScanned(head);
  const changes: { snapshotData: SnapshotData; flaw: Flaw; change: 'added' | 'removed' }[] = [];
  if (base && ofHead) {
    const before = (await flawsOfBase(base, head)).filter(isOpen);
    const after = (await flawsOf(head)).filter(isOpen);
    const wasThere = sameFlawIn(before);
    const isThere = sameFlawIn(after);
    // A flaw does not count as gone just because its scanner has not run.
    const tools = new Set((await coverageOf(head)).reports.map(({ tool }) => tool));
    const isGone = (flaw: Flaw): boolean => !isThere(flaw) && flaw.reports.some(({ tool }) => tools.has(tool));
    for (const flaw of after) if (!wasThere(flaw)) changes.push({ snapshotData: head, flaw, change: 'added' });
    for (const flaw of before) if (isGone(flaw)) changes.push({ snapshotData: base, flaw, change: 'removed' });
  }
  const page = pageOf(changes, request, (entry) => entry, head.snapshot.id);
  const items = [];
  for (const { snapshotData, flaw, change } of page.items)
    items.push({ ...(await describeFlaws(snapshotData, [flaw]))[0]!, change });
  return {
    ...page,
    items,
    base: earlier && describeSnapshot(earlier),
    scanned: ofBase ? (ofHead ? 'both' : 'base') : ofHead ? 'head' : 'neither',
  };
}
