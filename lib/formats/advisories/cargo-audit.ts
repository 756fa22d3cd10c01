import { z } from 'zod';
import { severityOf } from '@/lib/advisories/severity';
import type { ReportedFlaw } from '@/lib/model/advisory-records';
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';
import { id, lowerBounds, text, texts, titleOf } from './fields';

/** A yanked crate has no advisory. */
const entry = z.object({
  package: z.object({ name: id, version: z.string() }),
  advisory: z.object({ id, aliases: texts, title: text, cvss: text, url: text }).nullish(),
  versions: z.object({ patched: texts }).nullish(),
});

export const cargoAudit: Format = {
  id: 'cargo-audit',
  title: 'cargo audit',
  command: 'cargo audit --json > cargo-audit.json',
  gives: ['advisories'],
  versionsTried: '0.21',
  detect: ({ head }) => /^\{\s*"database"\s*:\s*\{\s*"advisory-count"/.test(jsonHead(head)),

  async parse(input, output) {
    const flaws: ReportedFlaw[] = [];
    await readJsonValues(input.text(), 3, ({ path: [section, kind, place], value, line }) => {
      const isWarning = section === 'warnings';
      if (place === undefined || !(isWarning || (section === 'vulnerabilities' && kind === 'list'))) return;
      const { package: crate, advisory, versions } = expectShape(entry, value, line);
      if (!advisory) return;
      flaws.push({
        ids: [advisory.id, ...advisory.aliases.filter(Boolean)],
        package: { ecosystem: 'cargo', ...crate },
        status: isWarning ? 'informational' : 'affected',
        reason: isWarning ? String(kind) : undefined,
        severity: severityOf(advisory.cvss),
        fixes: lowerBounds(versions?.patched ?? []),
        title: titleOf(advisory.title),
        url: advisory.url,
      });
    });
    output.advisoryReport({ tool: 'cargo audit', file: input.name, isScan: true, ecosystems: ['cargo'], flaws });
  },
};
