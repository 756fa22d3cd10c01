import { z } from 'zod';
import { severityOf } from '@/lib/advisories/severity';
import { sortedUnique } from '@/lib/collections/collections';
import { advisoryStatus, type ReportedFlaw } from '@/lib/model/advisory-records';
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';
import { ecosystemOf, id, packageOf, text, texts, titleOf } from './fields';

const vulnerability = z.object({
  VulnerabilityID: id,
  VendorIDs: texts,
  PkgName: id,
  PkgIdentifier: z.object({ PURL: text }).optional().catch(undefined),
  InstalledVersion: text,
  FixedVersion: text,
  Severity: text,
  Title: text,
  Description: text,
  PrimaryURL: text,
});
/** What `--show-suppressed` adds. */
const suppressed = z.object({
  Type: text,
  Status: advisoryStatus.catch('ignored'),
  Statement: text,
  Finding: z.unknown(),
});

export const trivy: Format = {
  id: 'trivy',
  title: 'Trivy',
  command: 'trivy fs --format json . > trivy.json',
  gives: ['advisories'],
  versionsTried: 'schema 2',
  detect({ head }) {
    const json = jsonHead(head);
    return /^\{\s*"SchemaVersion"\s*:\s*2\b/.test(json) && /"Artifact(?:Name|Type)"\s*:/.test(json);
  },

  async parse(input, output) {
    const flaws: ReportedFlaw[] = [];
    const types = new Map<unknown, string>();
    const classes = new Map<unknown, string>();
    await readJsonValues(input.text(), 4, ({ path: [section, result, key, place], value, line }) => {
      if (section !== 'Results') return;
      const read = (entry: unknown): ReportedFlaw => toFlaw(expectShape(vulnerability, entry, line), types.get(result));
      if (typeof value === 'string' && place === undefined) {
        if (key === 'Type') types.set(result, value);
        if (key === 'Class') classes.set(result, value);
      } else if (key === 'Vulnerabilities' && place !== undefined) flaws.push(read(value));
      else if (key === 'ExperimentalModifiedFindings' && place !== undefined) {
        const { Type, Status, Statement, Finding } = expectShape(suppressed, value, line);
        if (Type === 'vulnerability') flaws.push({ ...read(Finding), status: Status, reason: Statement });
      }
    });
    // Trivy has a result for each package list that it found, with or without vulnerabilities. A configuration scan has
    // none.
    const scanned = [...types].filter(([result]) => classes.get(result)?.endsWith('-pkgs'));
    const ecosystems = sortedUnique([
      ...scanned.map(([, type]) => ecosystemOf(type)),
      ...flaws.map((flaw) => flaw.package.ecosystem),
    ]);
    output.advisoryReport({ tool: 'Trivy', file: input.name, isScan: true, ecosystems, flaws });
  },
};

/** Trivy's `Status` says whether a fix exists, not whether it is installed. */
function toFlaw(entry: z.infer<typeof vulnerability>, type: string | undefined): ReportedFlaw {
  return {
    ids: [entry.VulnerabilityID, ...entry.VendorIDs].filter(Boolean),
    package: packageOf(entry.PkgName, entry.InstalledVersion, type, entry.PkgIdentifier?.PURL),
    status: 'affected',
    severity: severityOf(entry.Severity),
    fixes: entry.FixedVersion?.match(/[^\s,]+/g) ?? undefined,
    title: titleOf(entry.Title, entry.Description),
    url: entry.PrimaryURL,
  };
}
