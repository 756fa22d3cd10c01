import { z } from 'zod';
import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import type { Violation } from '@/lib/api/owners';
import { normaliseBranch } from '@/lib/commits/branches';
import { findExact } from '@/lib/graph/find-target';
import { rulesFile, type RulesFile } from '@/lib/model/architecture-rules';
import { compareText, increment } from '@/lib/model/collections';
import { ownersOfRules } from '@/lib/ownership/matcher';
import { attributesReadBy, checkRules, type RuleResult } from '@/lib/rules/check';
import type { Finding } from '@/lib/rules/finding';
import { knownFindings } from '@/lib/rules/known-findings';
import { covers, grantsOf, isPublic, userFolders } from '@/lib/rules/visibility';
import { findSnapshot } from '@/lib/store/read/find-snapshot';
import { loadAttributes, loadContents } from '@/lib/store/read/load-contents';
import { Atlas } from './atlas';
import { pageOf, toTally } from './paging';
import { describeSnapshot, findPrevious, resolveBase, resolveSnapshot, type SnapshotRow } from './snapshots';
import { ownersOrUnowned } from './target-filter';

const BYTES_PER_TARGET = 200;

/** `ruler` is the snapshot whose rules file is applied. */
async function resultsOf(atlas: Atlas, ruler: Atlas): Promise<RuleResult[]> {
  const rules: RulesFile = (await ruler.documents()).find((document) => document.rules)?.rules ?? rulesFile.parse({});
  const check = async (): Promise<RuleResult[]> => {
    const { graph } = atlas;
    const ownership = await atlas.ownership();
    return checkRules(rules, {
      graph,
      files: await atlas.files(),
      ownersOf: ownership ? (node) => ownership.of(node) : undefined,
      trackedFiles: await atlas.trackedFiles(),
      matchPath: await atlas.pathMatcher(),
      attributes: await loadAttributes(atlas.snapshot.projectId, graph, attributesReadBy(rules)),
    });
  };
  return atlas.derive(`rules:${JSON.stringify(rules)}`, check, atlas.graph.targets.length * BYTES_PER_TARGET);
}

/** Against a branch, what that has gained or fixed since the two parted is not this snapshot's doing. */
async function findBase({ project, base }: RequestOf<'GET rules'>, head: SnapshotRow): Promise<SnapshotRow | null> {
  if (base === undefined) return findPrevious(head);
  const isBranch = (await findSnapshot(project, base))?.branch === normaliseBranch(base);
  return isBranch ? (await resolveBase(project, head, base)).snapshot : resolveSnapshot(project, base);
}

/** The base is judged by the newer rules, so adding a rule does not make the old code's violations new. */
async function judge(
  request: RequestOf<'GET rules'>,
): Promise<{ atlas: Atlas; base: Atlas | null; results: RuleResult[]; violations: Violation[] }> {
  const atlas = await Atlas.open(request);
  const earlier = await findBase(request, atlas.snapshot);
  const base = earlier && (await Atlas.of(earlier));
  const results = await resultsOf(atlas, atlas);
  const baseResults = base ? await resultsOf(base, atlas) : [];
  const isKnown = knownFindings(baseResults);
  const ownership = await atlas.ownership();
  const ownersOf = ({ subject, label }: Finding): string[] =>
    !ownership || subject === 'library'
      ? []
      : subject === 'file'
        ? ownersOfRules(ownership.matcher.match(label))
        : ownership.of(findExact(atlas.graph, label));

  const violations = results.flatMap(({ name, severity, findings, isBuiltIn }) => {
    // Where the base lacked what a built-in check needs, nothing says that a finding is new.
    const isComparable = base !== null && !(isBuiltIn && baseResults.find((result) => result.name === name)?.idle);
    return findings.map((finding): Violation => ({
      rule: name,
      severity: severity === 'error' && !finding.isMild ? 'error' : 'warning',
      label: finding.label,
      subject: finding.subject,
      message: finding.message,
      owners: ownersOf(finding),
      path: finding.path?.map((node) => atlas.labelOf(node)) ?? [],
      cut: finding.cut?.map(([from, to]) => ({ from: atlas.labelOf(from), to: atlas.labelOf(to) })) ?? [],
      isNew: isComparable ? !isKnown(name, finding) : null,
    }));
  });
  violations.sort((a, b) => Number(b.isNew) - Number(a.isNew) || compareText(a.severity, b.severity));
  return { atlas, base, results, violations };
}

export async function listRules(request: RequestOf<'GET rules'>): Promise<AnswerOf<'GET rules'>> {
  const { atlas, base, results, violations } = await judge(request);
  const [owners, newCounts] = [new Map<string, number>(), new Map<string, number>()];
  for (const violation of violations) {
    for (const owner of ownersOrUnowned(violation.owners)) increment(owners, owner);
    if (violation.isNew) increment(newCounts, violation.rule);
  }
  const describe = ({ findings, isBuiltIn, ...rule }: RuleResult): AnswerOf<'GET rules'>['items'][number] => {
    return { ...rule, builtIn: isBuiltIn, count: findings.length, newCount: newCounts.get(rule.name) ?? 0 };
  };
  return {
    ...pageOf(results, request, describe, atlas.snapshot.id),
    base: base && describeSnapshot(base.snapshot),
    owners: toTally(owners),
  };
}

export async function listViolations(request: RequestOf<'GET violations'>): Promise<AnswerOf<'GET violations'>> {
  const { atlas, base, violations } = await judge(request);
  const found = violations.filter(
    ({ rule, severity, owners, isNew }) =>
      rule === (request.rule ?? rule) &&
      severity === (request.severity ?? severity) &&
      Boolean(isNew) === (request.new ?? Boolean(isNew)) &&
      (request.owner === undefined || ownersOrUnowned(owners).includes(request.owner)),
  );
  return {
    ...pageOf(found, request, (violation) => violation, atlas.snapshot.id),
    snapshot: describeSnapshot(atlas.snapshot),
    base: base && describeSnapshot(base.snapshot),
  };
}

export async function getVisibility(request: RequestOf<'GET visibility'>): Promise<AnswerOf<'GET visibility'>> {
  const atlas = await Atlas.open(request);
  const node = atlas.nodeOf(request.label);
  const [content] = await loadContents(atlas.snapshot.projectId, [atlas.graph.targets[node]!.rowIds]);
  const users = toTally(userFolders(atlas.graph, node));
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
