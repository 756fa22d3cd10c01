import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { DEFAULT_DAYS, HEAT } from '@/lib/api/names';
import { getOrCreate } from '@/lib/collections/collections';
import { pageOf } from '../paging';
import { SnapshotData } from '../snapshot-data';
import { ownersOrUnowned } from '../target-filter';
import { costsOf, dearestFirst, sumOf, type Hotspot } from './costs';

export async function listHotspots(request: RequestOf<'GET hotspots'>): Promise<AnswerOf<'GET hotspots'>> {
  const snapshotData = await SnapshotData.open(request);
  const { hotspots, evidence } = await costsOf(snapshotData, request);
  const ownersOf = await snapshotData.ownersOf();
  const byOwner = new Map<string, Hotspot[]>();
  for (const spot of hotspots)
    for (const owner of ownersOrUnowned(ownersOf(spot.node))) getOrCreate(byOwner, owner, () => []).push(spot);
  const owners = [...byOwner].map(([owner, own]) => ({ owner, targetCount: own.length, ...sumOf(own, evidence) }));
  const { owner: wanted } = request;
  const listed = wanted
    ? hotspots.filter(({ node }) => ownersOrUnowned(ownersOf(node)).some((owner) => wanted.includes(owner)))
    : hotspots;
  return {
    ...pageOf(
      listed,
      request,
      ({ node, ...spot }) => ({ label: snapshotData.labelOf(node), owners: ownersOf(node), ...spot }),
      snapshotData.snapshot.id,
    ),
    ...evidence,
    owners: owners.sort(dearestFirst(evidence.basis)),
  };
}

/** For the map: names a group of targets by its share of all rebuilding. */
export async function createHeatNamer(snapshotData: SnapshotData): Promise<(labels: string[]) => string> {
  const { hotspots, evidence } = await costsOf(snapshotData, { days: DEFAULT_DAYS });
  if (evidence.commitCount === evidence.uncounted.unknown) return () => 'no commits known';
  const measure = evidence.basis === 'time' ? 'costMs' : 'cost';
  const total = sumOf(hotspots, evidence)[measure] || 1;
  const shares = new Map(hotspots.map((spot) => [snapshotData.labelOf(spot.node), spot[measure]! / total]));
  return (labels) => {
    if (!labels.some((label) => shares.has(label))) return 'unchanged';
    const share = labels.reduce((sum, label) => sum + (shares.get(label) ?? 0), 0);
    return share >= 0.1 ? HEAT.high : share >= 0.01 ? HEAT.middle : HEAT.low;
  };
}
