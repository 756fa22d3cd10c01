import { highestSeverity, severityOf } from '@/lib/advisories/severity';
import type { AdvisoryReport, AdvisoryStatus, ReportedFlaw } from '@/lib/model/advisory-records';
import { titleOf } from '../advisories/fields';
import { recipeOf, type Element, type ElementGraph } from './spdx-3-elements';

const STATUSES: [relationship: string, AdvisoryStatus][] = [
  ['affects', 'affected'],
  ['underInvestigationFor', 'under_investigation'],
  ['fixedIn', 'fixed'],
  ['doesNotAffect', 'ignored'],
];

/** A vulnerability is listed for each package of a recipe, and counts once for the recipe. */
export function reportOfElements(graph: ElementGraph, file: string): AdvisoryReport {
  const recipes = new Map<Element, string | undefined>();
  for (const build of graph.ofType('build_Build').filter(({ name }) => name?.endsWith(':recipe')))
    for (const made of graph.related(build, 'hasOutput')) recipes.set(made, recipeOf(build));
  const flaws: ReportedFlaw[] = [];
  // Until sbom-cve-check has run, the document holds only what the recipes declare, and no scores.
  let isScan = file.includes('sbom-cve-check');
  for (const flaw of graph.ofType('security_Vulnerability')) {
    const ids = flaw.externalIdentifier?.flatMap(({ identifier }) => identifier || []) ?? [];
    const scores = graph.relationships(flaw, 'hasAssessmentFor').flatMap((one) => one.security_score ?? []);
    isScan ||= scores.length > 0;
    for (const [type, status] of ids.length > 0 ? STATUSES : []) {
      for (const relationship of graph.relationships(flaw, type)) {
        for (const name of new Set(graph.endsOf(relationship).flatMap((one) => recipes.get(one) ?? one.name ?? [])))
          flaws.push({
            ids,
            package: { ecosystem: 'yocto', name },
            status,
            reason: relationship.security_impactStatement,
            severity: highestSeverity(scores.map(severityOf)),
            title: titleOf(flaw.summary, flaw.description),
          });
      }
    }
  }
  return { tool: 'Yocto SPDX', file, isScan, isInSbom: true, ecosystems: ['yocto'], flaws };
}
