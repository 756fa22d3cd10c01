/** The flaws of a snapshot, and how far its reports can be trusted to list them all. */
import type { Flaw } from '@/lib/advisories/flaw';
import { joinReports } from '@/lib/advisories/flaws';
import type { Coverage } from '@/lib/api/advisories';
import { sortedUnique } from '@/lib/collections/collections';
import { GENERIC } from '@/lib/libraries/ecosystems';
import { ADVISORIES_PART, type AdvisoryReport } from '@/lib/model/advisory-records';
import { carriedParts } from '@/lib/model/carried-parts';
import { librariesOf } from '../library-index';
import type { SnapshotData } from '../snapshot-data';

const BYTES_PER_FLAW = 400;

export async function reportsOf(snapshotData: SnapshotData): Promise<AdvisoryReport[]> {
  return (await snapshotData.documents()).flatMap(({ advisoryReports }) => advisoryReports ?? []);
}

export async function isScanned(snapshotData: SnapshotData): Promise<boolean> {
  return (await reportsOf(snapshotData)).some(({ isScan }) => isScan);
}

/** The most urgent first. */
export async function flawsOf(snapshotData: SnapshotData): Promise<Flaw[]> {
  const reports = await reportsOf(snapshotData);
  if (reports.length === 0) return [];
  const join = async (): Promise<Flaw[]> => joinReports(snapshotData.graph, await librariesOf(snapshotData), reports);
  return snapshotData.derive('flaws', join, BYTES_PER_FLAW * reports.reduce((sum, { flaws }) => sum + flaws.length, 0));
}

/** Where the base has no report of a tool, the head's report shows which of the base's packages were flawed already. */
export async function flawsOfBase(base: SnapshotData, head: SnapshotData): Promise<Flaw[]> {
  const own = await reportsOf(base);
  const lent = (await reportsOf(head)).filter(({ tool, isScan }) => isScan && !own.some((one) => one.tool === tool));
  if (lent.length === 0) return flawsOf(base);
  const wasUnmatched = new Set((await flawsOf(head)).flatMap(({ nodes, label }) => (nodes.length === 0 ? label : [])));
  return joinReports(base.graph, await librariesOf(base), [...own, ...lent]).filter(
    ({ nodes, label, reports }) =>
      nodes.length > 0 || wasUnmatched.has(label) || reports.some((report) => own.includes(report)),
  );
}

export async function coverageOf(snapshotData: SnapshotData): Promise<Coverage> {
  const reports = await reportsOf(snapshotData);
  const scans = reports.filter(({ isScan }) => isScan);
  const carried = carriedParts.parse(snapshotData.snapshot.carried);
  const fromOf = (tool: string): string | null =>
    carried.find(({ part }) => part.replace(/ \(.*/, '') === ADVISORIES_PART + tool)?.from ?? null;
  const present = scans.length > 0 ? (await librariesOf(snapshotData)).all.map(({ summary }) => summary.ecosystem) : [];
  const isCovered = (ecosystem: string): boolean => scans.some((scan) => scan.ecosystems?.includes(ecosystem) ?? true);
  return {
    reports: reports.map(({ tool, file, isScan }) => ({ tool, file, isScan, from: fromOf(tool) })),
    isScanned: scans.length > 0,
    unscanned: sortedUnique(present).filter((ecosystem) => ecosystem !== GENERIC && !isCovered(ecosystem)),
    unchecked: sortedUnique(reports.flatMap(({ unchecked }) => unchecked ?? [])),
  };
}
