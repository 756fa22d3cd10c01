import { z } from 'zod';
import { severityOf } from '@/lib/advisories/severity';
import type { ReportedFlaw } from '@/lib/model/advisory-records';
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';
import { id, listOf, packageOf, text, texts, titleOf } from './fields';

const vulnerability = z.object({
  id,
  severity: text,
  description: text,
  dataSource: text,
  fix: z.object({ versions: texts }).optional().catch(undefined),
});
const match = z.object({
  vulnerability,
  relatedVulnerabilities: listOf(vulnerability),
  artifact: z.object({ name: id, version: text, type: text, purl: text }),
  appliedIgnoreRules: listOf(z.object({ reason: text })),
});

export const grype: Format = {
  id: 'grype',
  title: 'Grype',
  command: 'grype . -o json > grype.json',
  gives: ['advisories'],
  versionsTried: '0.100',
  detect({ head }) {
    const json = jsonHead(head);
    return /^\{\s*"matches"\s*:\s*\[/.test(json) && /"vulnerability"\s*:\s*\{|"name"\s*:\s*"grype"/.test(json);
  },

  async parse(input, output) {
    const flaws: ReportedFlaw[] = [];
    await readJsonValues(input.text(), 2, ({ path: [section, place], value, line }) => {
      if (place === undefined || (section !== 'matches' && section !== 'ignoredMatches')) return;
      const entry = expectShape(match, value, line);
      const { name, version, type, purl } = entry.artifact;
      const all = [entry.vulnerability, ...entry.relatedVulnerabilities];
      flaws.push({
        ids: all.map((one) => one.id),
        package: packageOf(name, version, type, purl),
        status: section === 'matches' ? 'affected' : 'ignored',
        reason: entry.appliedIgnoreRules.find(({ reason }) => reason)?.reason,
        // A distribution's own rating takes priority over the CVE's.
        severity: all.map(({ severity }) => severityOf(severity)).find((one) => one !== 'unknown') ?? 'unknown',
        fixes: entry.vulnerability.fix?.versions,
        title: titleOf(...all.map(({ description }) => description)),
        url: entry.vulnerability.dataSource,
      });
    });
    output.advisoryReport({ tool: 'Grype', file: input.name, isScan: true, flaws });
  },
};
