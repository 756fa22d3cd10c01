/** The flaws of a snapshot, and how far its reports can be trusted to list them all. */
import { joinReports, type Flaw } from '@/lib/advisories/flaws';
import type { Coverage } from '@/lib/api/advisories';
import { GENERIC } from '@/lib/libraries/ecosystems';
import { ADVISORIES_PART, type AdvisoryReport } from '@/lib/model/advisory-records';
import { carriedParts } from '@/lib/model/carried-parts';
import { sortedUnique } from '@/lib/model/collections';
import type { Atlas } from '../atlas';
import { librariesOf } from '../library-index';

const BYTES_PER_FLAW = 400;

export async function reportsOf(atlas: Atlas): Promise<AdvisoryReport[]> {
  return (await atlas.documents()).flatMap(({ advisoryReports }) => advisoryReports ?? []);
}

export async function isScanned(atlas: Atlas): Promise<boolean> {
  return (await reportsOf(atlas)).some(({ isScan }) => isScan);
}

/** The most urgent first. */
export async function flawsOf(atlas: Atlas): Promise<Flaw[]> {
  const reports = await reportsOf(atlas);
  if (reports.length === 0) return [];
  const join = async (): Promise<Flaw[]> => joinReports(atlas.graph, await librariesOf(atlas), reports);
  return atlas.derive('flaws', join, BYTES_PER_FLAW * reports.reduce((sum, { flaws }) => sum + flaws.length, 0));
}

/** Where the base has no report of a tool, the head's tells which of the base's packages were flawed already. */
export async function flawsOfBase(base: Atlas, head: Atlas): Promise<Flaw[]> {
  const own = await reportsOf(base);
  const lent = (await reportsOf(head)).filter(({ tool, isScan }) => isScan && !own.some((one) => one.tool === tool));
  if (lent.length === 0) return flawsOf(base);
  const wasUnmatched = new Set((await flawsOf(head)).flatMap(({ nodes, label }) => (nodes.length === 0 ? label : [])));
  return joinReports(base.graph, await librariesOf(base), [...own, ...lent]).filter(
    ({ nodes, label, reports }) =>
      nodes.length > 0 || wasUnmatched.has(label) || reports.some((report) => own.includes(report)),
  );
}

export async function coverageOf(atlas: Atlas): Promise<Coverage> {
  const reports = await reportsOf(atlas);
  const scans = reports.filter(({ isScan }) => isScan);
  const carried = carriedParts.parse(atlas.snapshot.carried);
  const fromOf = (tool: string): string | null =>
    carried.find(({ part }) => part.replace(/ \(.*/, '') === ADVISORIES_PART + tool)?.from ?? null;
  const present = scans.length > 0 ? (await librariesOf(atlas)).all.map(({ summary }) => summary.ecosystem) : [];
  const isCovered = (ecosystem: string): boolean => scans.some((scan) => scan.ecosystems?.includes(ecosystem) ?? true);
  return {
    reports: reports.map(({ tool, file, isScan }) => ({ tool, file, isScan, from: fromOf(tool) })),
    isScanned: scans.length > 0,
    unscanned: sortedUnique(present).filter((ecosystem) => ecosystem !== GENERIC && !isCovered(ecosystem)),
    unchecked: sortedUnique(reports.flatMap(({ unchecked }) => unchecked ?? [])),
  };
}
