import { z } from 'zod';
import { isOpen } from '@/lib/advisories/flaws';
import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import type { Violation } from '@/lib/api/owners';
import { increment } from '@/lib/collections/collections';
import { normaliseBranch } from '@/lib/commits/branches';
import { SINGLE_SOURCE } from '@/lib/formats/pants/checks';
import { filesOfTarget } from '@/lib/graph/file-index';
import { findExact } from '@/lib/graph/find-target';
import { rulesFile, type RulesFile } from '@/lib/model/architecture-rules';
import { ownersOfRules } from '@/lib/ownership/matcher';
import { attributesReadBy, checkRules } from '@/lib/rules/check';
import type { RuleResult } from '@/lib/rules/finding';
import { countFindings, type Finding } from '@/lib/rules/finding';
import { checkFlaws } from '@/lib/rules/flaw-check';
import { findingsFrom, judge, type Verdict } from '@/lib/rules/verdicts';
import { covers, grantsOf, isPublic, userFolders } from '@/lib/rules/visibility';
import { findSnapshot } from '@/lib/store/read/find-snapshot';
import { loadAttributes, loadContents } from '@/lib/store/read/load-contents';
import { sizeOfGraph } from '@/lib/store/read/load-graph';
import { reachOf } from './advisories/describe';
import { flawsOf, flawsOfBase, isScanned } from './advisories/flaws';
import { pageOf, readCursor, toList, toTally } from './paging';
import { SnapshotData } from './snapshot-data';
import { describeSnapshot, findPrevious, resolveBase, resolveSnapshot, type SnapshotRow } from './snapshots';
import { ownersOrUnowned } from './target-filter';

const BYTES_PER_TARGET = 200;

function sizeOfResults({ graph }: SnapshotData): number {
  return graph.targets.length * BYTES_PER_TARGET;
}

/** `ruler` is the snapshot whose rules file is applied. */
async function resultsOf(snapshotData: SnapshotData, ruler: SnapshotData): Promise<RuleResult[]> {
  const rules: RulesFile = (await ruler.documents()).find((document) => document.rules)?.rules ?? rulesFile.parse({});
  const check = async (): Promise<RuleResult[]> => {
    const { graph } = snapshotData;
    const ownership = await snapshotData.ownership();
    const files = await snapshotData.files();
    const nodes = [...graph.targets.keys()];
    const attributes = await loadAttributes(snapshotData.snapshot.projectId, graph, nodes, attributesReadBy(rules));
    const withoutSources = nodes.filter((node) => filesOfTarget(files, node, 'source').length === 0);
    for (const [node, more] of await loadAttributes(snapshotData.snapshot.projectId, graph, withoutSources, [
      SINGLE_SOURCE,
    ]))
      attributes.set(node, { ...attributes.get(node), ...more });
    return checkRules(rules, {
      graph,
      files,
      ownersOf: ownership ? (node) => ownership.of(node) : undefined,
      trackedFiles: await snapshotData.trackedFiles(),
      matchPath: await snapshotData.pathMatcher(),
      attributes,
    });
  };
  const results = await snapshotData.derive(`rules:${JSON.stringify(rules)}`, check, sizeOfResults(snapshotData));
  const flaws = await flawsOf(ruler);
  const judged = snapshotData === ruler ? { flaws } : { flaws: await flawsOfBase(snapshotData, ruler), namedBy: flaws };
  return [...results, checkFlaws(rules, { ...judged, isScanned: await isScanned(ruler) })];
}

/** Against a branch, violations added or fixed there since the merge base are not caused by this snapshot. */
async function findBase({ project, base }: RequestOf<'GET rules'>, head: SnapshotRow): Promise<SnapshotRow | null> {
  if (base === undefined) return findPrevious(head);
  const isBranch = (await findSnapshot(project, base))?.branch === normaliseBranch(base);
  return isBranch ? (await resolveBase(project, head, base)).snapshot : resolveSnapshot(project, base);
}

interface Judged {
  snapshotData: SnapshotData;
  base: SnapshotData | null;
  results: RuleResult[];
  verdicts: Verdict[];
  ownersOf: (finding: Finding) => string[];
}

/** The base is checked with the newer rules, so adding a rule does not make the old code's violations new. */
async function judgeSnapshot(request: RequestOf<'GET rules'>): Promise<Judged> {
  const snapshotData = await SnapshotData.open(request);
  const earlier = await findBase(request, snapshotData.snapshot);
  const base = earlier && (await SnapshotData.of(earlier));
  const results = await resultsOf(snapshotData, snapshotData);
  const verdicts = await snapshotData.derive(
    `verdicts:${earlier?.id}`,
    async () => judge(results, base ? await resultsOf(base, snapshotData) : undefined),
    // The results keep the base's graph in memory too.
    sizeOfResults(snapshotData) + (base ? sizeOfGraph(base.graph) : 0),
  );
  const ownership = await snapshotData.ownership();
  // A flawed library is reported to the owners of its users.
  const ownersOfFlawed = new Map<string, string[]>();
  for (const flaw of ownership ? (await flawsOf(snapshotData)).filter(isOpen) : [])
    ownersOfFlawed.set(flaw.label, (await reachOf(snapshotData, flaw)).owners);
  const ownersOf = ({ subject, label, advisory }: Finding): string[] => {
    if (!ownership || subject === 'library') return [];
    if (advisory !== undefined) return ownersOfFlawed.get(label) ?? [];
    return subject === 'file'
      ? ownersOfRules(ownership.matcher.match(label))
      : ownership.of(findExact(snapshotData.graph, label));
  };
  return { snapshotData, base, results, verdicts, ownersOf };
}

export async function listRules(request: RequestOf<'GET rules'>): Promise<AnswerOf<'GET rules'>> {
  const { snapshotData, base, results, verdicts, ownersOf } = await judgeSnapshot(request);
  const owners = new Map<string, number>();
  const newCounts = new Map<string, number>();
  for (const { finding, rule, isNew, count } of verdicts) {
    for (const owner of ownersOrUnowned(ownersOf(finding))) increment(owners, owner, count);
    if (isNew) increment(newCounts, rule, count);
  }
  const describe = ({ findings, isBuiltIn, warnings, ...rule }: RuleResult): AnswerOf<'GET rules'>['items'][number] => {
    return {
      ...rule,
      builtIn: isBuiltIn,
      count: countFindings(findings),
      newCount: newCounts.get(rule.name) ?? 0,
      warnings,
    };
  };
  return {
    ...pageOf(results, request, describe, snapshotData.snapshot.id),
    base: base && describeSnapshot(base.snapshot),
    owners: toTally(owners),
  };
}

export async function listViolations(request: RequestOf<'GET violations'>): Promise<AnswerOf<'GET violations'>> {
  const { snapshotData, base, results, verdicts, ownersOf } = await judgeSnapshot(request);
  const found = verdicts.filter(
    ({ rule, severity, finding, isNew }) =>
      rule === (request.rule ?? rule) &&
      severity === (request.severity ?? severity) &&
      Boolean(isNew) === (request.new ?? Boolean(isNew)) &&
      (request.owner === undefined || ownersOrUnowned(ownersOf(finding)).includes(request.owner)),
  );
  const items = findingsFrom(found, readCursor(request).offset, request.limit).map(
    ({ verdict: { rule, severity, isNew }, finding }): Violation => ({
      rule,
      severity,
      label: finding.label,
      subject: finding.subject,
      message: finding.message,
      owners: ownersOf(finding),
      path: finding.path?.map((node) => snapshotData.labelOf(node)) ?? [],
      cut: finding.cut?.map(([from, to]) => ({ from: snapshotData.labelOf(from), to: snapshotData.labelOf(to) })) ?? [],
      isNew,
      advisory: finding.advisory ?? null,
    }),
  );
  return {
    ...toList(
      items,
      found.reduce((sum, { count }) => sum + count, 0),
      request,
      snapshotData.snapshot.id,
    ),
    snapshot: describeSnapshot(snapshotData.snapshot),
    base: base && describeSnapshot(base.snapshot),
    warnings: results.flatMap(({ warnings }) => warnings),
  };
}

export async function getVisibility(request: RequestOf<'GET visibility'>): Promise<AnswerOf<'GET visibility'>> {
  const snapshotData = await SnapshotData.open(request);
  const node = snapshotData.nodeOf(request.label);
  const [content] = await loadContents(snapshotData.snapshot.projectId, [snapshotData.graph.targets[node]!.rowIds]);
  const users = toTally(userFolders(snapshotData.graph, node));
  const userCountOf = (grant: string): number =>
    users.reduce((sum, { value, count }) => sum + (covers(grant, value) ? count : 0), 0);
  return {
    grants: grantsOf(content!.attributes)?.map((grant) => ({ grant, userCount: userCountOf(grant) })) ?? null,
    users,
    publicButLocal: isPublic(content!.attributes) && users.length === 1,
  };
}

export function rulesSchema(): Record<string, unknown> {
  return { ...z.toJSONSchema(rulesFile, { io: 'input' }), title: 'Buildatlas rules' };
}
