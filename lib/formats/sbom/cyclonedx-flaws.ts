/** The vulnerabilities of a CycloneDX document. */
import { z } from 'zod';
import { highestSeverity, severityOf } from '@/lib/advisories/severity';
import { GENERIC } from '@/lib/libraries/ecosystems';
import { parsePurl } from '@/lib/libraries/purl';
import type { AdvisoryReport, AdvisoryStatus, ReportedFlaw, VexStatement } from '@/lib/model/advisory-records';
import { id, listOf, packageOf, text, titleOf } from '../advisories/fields';
import type { Inventory } from './inventory';

export const vulnerability = z.object({
  id,
  source: z.object({ url: text }).optional().catch(undefined),
  references: listOf(z.object({ id: text })),
  ratings: listOf(z.object({ severity: text, score: z.union([z.number(), z.string()]).nullish(), vector: text })),
  description: text,
  recommendation: text,
  analysis: z.object({ state: text, justification: text, detail: text, lastUpdated: text }).optional().catch(undefined),
  affects: listOf(z.object({ ref: z.string() })),
});
export type Vulnerability = z.infer<typeof vulnerability>;

const STATUSES = new Map<string | undefined, AdvisoryStatus>([
  ['exploitable', 'affected'],
  ['in_triage', 'under_investigation'],
  ['not_affected', 'not_affected'],
  ['false_positive', 'not_affected'],
  ['resolved', 'fixed'],
  ['resolved_with_pedigree', 'fixed'],
]);

export function reportOf(file: string, all: Vulnerability[], inventory: Inventory, time?: string): AdvisoryReport {
  const flaws: ReportedFlaw[] = [];
  const statements: VexStatement[] = [];
  for (const one of all) {
    const { analysis, ratings } = one;
    const ids = [one.id, ...one.references.flatMap((reference) => reference.id || [])];
    const status = STATUSES.get(analysis?.state);
    const reason = analysis?.detail ?? analysis?.justification?.replaceAll('_', ' ');
    for (const { ref } of one.affects.length > 0 ? one.affects : [{ ref: 'no component named' }]) {
      // A link to another document ends in the id that the component has there.
      const local = ref.replace(/^urn:cdx:[^#]*#/, '');
      const component = inventory.find(ref) ?? inventory.find(local);
      const flawed = component
        ? packageOf(component.name, component.version, undefined, component.purl)
        : (parsePurl(local) ?? { ecosystem: GENERIC, name: local });
      const isProduct = inventory.roots.has(component?.id ?? ref);
      if (status) {
        const about = isProduct ? { product: flawed } : { package: flawed };
        statements.push({ ids, ...about, status, reason, time: analysis?.lastUpdated ?? time });
      }
      flaws.push({
        ids,
        package: flawed,
        status: status ?? 'affected',
        reason,
        severity: highestSeverity(
          ratings.map(({ severity, score, vector }) => severityOf(severity ?? score ?? vector)),
        ),
        fixes: fixesIn(one.recommendation, flawed.name),
        title: titleOf(one.description),
        url: one.source?.url,
      });
    }
  }
  const isScan = all.some(({ analysis }) => analysis?.state === undefined);
  return { tool: isScan ? 'CycloneDX' : 'CycloneDX VEX', file, isScan, isInSbom: true, flaws, statements };
}

/** Trivy writes `Upgrade a to version 1.2, 2.1; Upgrade b to version 3`. */
function fixesIn(recommendation: string | undefined, name: string): string[] | undefined {
  const start = `Upgrade ${name} to version `;
  const advice = recommendation?.split('; ').find((part) => part.startsWith(start));
  return advice?.slice(start.length).split(', ');
}
