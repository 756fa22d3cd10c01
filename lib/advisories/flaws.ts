/** Joins the reports of a snapshot with each other and with its graph. */
import { compareText, getOrCreate, sortedUnique } from '@/lib/collections/collections';
import type { TargetGraph } from '@/lib/graph/target-graph';
import { keyOfLibrary } from '@/lib/libraries/ecosystems';
import type { LibraryIndex } from '@/lib/libraries/library-index';
import { compareVersions } from '@/lib/libraries/versions';
import { advisoryStatus, OPEN_STATUSES, type AdvisoryReport, type ReportedFlaw } from '@/lib/model/advisory-records';
import type { Flaw } from './flaw';
import { matchPackage, type Match } from './match-package';
import { highestSeverity, rankOfSeverity } from './severity';
import { applyStatements } from './vex';

interface Mention {
  flaw: ReportedFlaw;
  match: Match;
  report: AdvisoryReport;
}

export function isOpen({ status }: Pick<Flaw, 'status'>): boolean {
  return OPEN_STATUSES.includes(status);
}

/** Open flaws first, then by severity. */
export function compareUrgency(a: Pick<Flaw, 'status' | 'severity'>, b: typeof a): number {
  return Number(isOpen(b)) - Number(isOpen(a)) || rankOfSeverity(a.severity) - rankOfSeverity(b.severity);
}

export function joinReports(graph: TargetGraph, index: LibraryIndex, reports: AdvisoryReport[]): Flaw[] {
  const aliases = groupAliases(reports.flatMap(({ flaws }) => flaws));
  const matches = new Map<string, Match[]>();
  const mentions = new Map<string, Mention[]>();
  for (const report of reports) {
    for (const flaw of report.flaws) {
      const found = getOrCreate(matches, JSON.stringify(flaw.package), () => matchPackage(graph, index, flaw.package));
      for (const match of found) {
        const subject = match.nodes[0] ?? `${keyOfLibrary(flaw.package)} ${match.version?.replace(/^v/, '')}`;
        getOrCreate(mentions, `${aliases.get(flaw.ids[0]!)![0]} ${subject}`, () => []).push({ flaw, match, report });
      }
    }
  }
  const flaws = [...mentions.values()].map((same) => merge(graph, aliases.get(same[0]!.flaw.ids[0]!)!, same));
  applyStatements(
    graph,
    index,
    flaws,
    reports.flatMap(({ statements }) => statements ?? []),
  );
  return flaws.sort(
    (a, b) => compareUrgency(a, b) || compareText(a.ids[0]!, b.ids[0]!) || compareText(a.label, b.label),
  );
}

/** By id: all the ids of its flaw. Records that share any id are one flaw. */
function groupAliases(flaws: ReportedFlaw[]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const { ids } of flaws) {
    const known = new Set(ids.map((id) => groups.get(id) ?? [id]));
    if (known.size === 1 && groups.has(ids[0]!)) continue;
    const united = sortedUnique([...known].flat()).sort((a, b) => +b.startsWith('CVE-') - +a.startsWith('CVE-'));
    for (const id of united) groups.set(id, united);
  }
  return groups;
}

function merge(graph: TargetGraph, ids: string[], mentions: Mention[]): Flaw {
  const all = mentions.map(({ flaw }) => flaw);
  const { match } = mentions.find((mention) => !mention.match.note) ?? mentions[0]!;
  const flawed = all[0]!.package;
  const version = match.version ?? flawed.range;
  const status = advisoryStatus.options.find((option) => all.some((flaw) => flaw.status === option))!;
  return {
    ...match,
    ids,
    package: flawed,
    label: graph.targets[match.nodes[0] ?? -1]?.label ?? (version ? `${flawed.name}@${version}` : flawed.name),
    severity: highestSeverity(all.map(({ severity }) => severity)),
    status,
    fixedIn: lowestFix(
      flawed.ecosystem,
      match.version,
      all.flatMap(({ fixes }) => fixes ?? []),
    ),
    title: all.find(({ title }) => title)?.title,
    url: all.find(({ url }) => /^https?:\/\//.test(url ?? ''))?.url,
    reason: all.find((flaw) => flaw.status === status && flaw.reason)?.reason,
    reports: [...new Set(mentions.map(({ report }) => report))],
  };
}

/** Where the installed version is not known, only the highest fix is sure to be above it. */
function lowestFix(ecosystem: string, installed: string | undefined, fixes: string[]): string | null {
  const sorted = fixes.sort((a, b) => compareVersions(ecosystem, a, b));
  return (installed ? sorted.find((fix) => compareVersions(ecosystem, fix, installed) > 0) : sorted.at(-1)) ?? null;
}

/** Finds a flaw among those of another snapshot: the same advisory on the same library, in any version. */
export function sameFlawIn(flaws: Flaw[]): (flaw: Flaw) => Flaw | undefined {
  const keysOf = (flaw: Flaw): string[] => {
    // Scanners differ in the case of a Go module's name.
    const library = keyOfLibrary(flaw.package).toLowerCase();
    return flaw.ids.map((id) => `${id} ${library}`);
  };
  const known = new Map(flaws.flatMap((flaw) => keysOf(flaw).map((key) => [key, flaw])));
  return (flaw) =>
    keysOf(flaw)
      .map((key) => known.get(key))
      .find(Boolean);
}
