/** `npm audit --json` of npm 7 and later, and the older form that npm 6 and pnpm write. */
import { z } from 'zod';
import { severityOf } from '@/lib/advisories/severity';
import type { ReportedFlaw } from '@/lib/model/advisory-records';
import { baseNameOf } from '@/lib/text/paths';
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';
import { id, listOf, lowerBounds, text, texts, titleOf } from './fields';

const described = { title: text, url: text, severity: text };
/** A string in `via` only refers to the vulnerability of another package. */
const entry = z.object({
  name: id,
  via: z.array(z.union([z.string(), z.object({ ...described, source: z.unknown().optional(), range: text })])),
});
const olderEntry = z.object({
  ...described,
  module_name: id,
  github_advisory_id: text,
  cves: texts,
  vulnerable_versions: text,
  patched_versions: text,
  findings: listOf(z.object({ version: z.string() })),
});

export const npmAudit: Format = {
  id: 'npm-audit',
  title: 'npm audit, pnpm audit',
  command: 'npm audit --json > audit.json',
  gives: ['advisories'],
  versionsTried: 'npm 11',
  detect({ head }) {
    const json = jsonHead(head);
    const isOlder =
      /^\{\s*"(?:actions|advisories)"\s*:/.test(json) && /"(?:module_name|resolves|totalDependencies)"\s*:/.test(json);
    return isOlder || /^\{\s*"auditReportVersion"\s*:\s*2\b/.test(json);
  },

  async parse(input, output) {
    const flaws: ReportedFlaw[] = [];
    await readJsonValues(input.text(), 2, ({ path: [section, key], value, line }) => {
      if (key === undefined) return;
      if (section === 'vulnerabilities') flaws.push(...flawsOf(expectShape(entry, value, line)));
      if (section === 'advisories') flaws.push(...olderFlawsOf(expectShape(olderEntry, value, line), `npm-${key}`));
    });
    output.advisoryReport({ tool: 'npm audit', file: input.name, isScan: true, ecosystems: ['npm'], flaws });
  },
};

/** The report names folders and no versions, so the graph's versions are tried against each range. */
function flawsOf({ name, via }: z.infer<typeof entry>): ReportedFlaw[] {
  return via
    .filter((cause) => typeof cause !== 'string')
    .map(({ url, source, range = '*', severity, title }) => ({
      ids: [idInUrl(url) ?? `npm-${String(source)}`],
      package: { ecosystem: 'npm', name, range },
      status: 'affected',
      severity: severityOf(severity),
      title: titleOf(title),
      url,
    }));
}

function olderFlawsOf(advisory: z.infer<typeof olderEntry>, number: string): ReportedFlaw[] {
  const { module_name: name, findings, url } = advisory;
  return (findings.length > 0 ? findings : [{ range: advisory.vulnerable_versions ?? '*' }]).map((flawed) => ({
    ids: [advisory.github_advisory_id || (idInUrl(url) ?? number), ...advisory.cves.filter(Boolean)],
    package: { ecosystem: 'npm', name, ...flawed },
    status: 'affected',
    severity: severityOf(advisory.severity),
    fixes: lowerBounds([advisory.patched_versions ?? '']),
    title: titleOf(advisory.title),
    url,
  }));
}

function idInUrl(url: string | undefined): string | undefined {
  return /^[A-Z]+-[\w-]+$/.exec(baseNameOf(url ?? ''))?.[0];
}
