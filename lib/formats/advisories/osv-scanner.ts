/** OSV-Scanner 1 and 2. */
import { z } from 'zod';
import { highestSeverity, severityOf } from '@/lib/advisories/severity';
import { looseName } from '@/lib/libraries/ecosystems';
import type { ReportedFlaw } from '@/lib/model/advisory-records';
import { baseNameOf } from '@/lib/text/paths';
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';
import { ecosystemOf, id, listOf, packageOf, text, texts, titleOf } from './fields';

const specific = z.object({ severity: text, informational: text }).optional().catch(undefined);
const record = z.object({
  id,
  aliases: texts,
  summary: text,
  details: text,
  severity: listOf(z.object({ score: text })),
  database_specific: specific,
  affected: listOf(
    z.object({
      package: z.object({ name: text, ecosystem: text }).optional(),
      ranges: listOf(z.object({ type: text, events: listOf(z.object({ fixed: text })) })),
      database_specific: specific,
    }),
  ),
});
const entry = z.object({
  package: z.object({ name: text, version: text, ecosystem: text, commit: text }),
  vulnerabilities: z.array(record).nullish(),
  groups: listOf(z.object({ ids: texts, aliases: texts, max_severity: text })),
});

export const osvScanner: Format = {
  id: 'osv-scanner',
  title: 'OSV-Scanner',
  command: 'osv-scanner scan -r . --format json > osv.json',
  gives: ['advisories'],
  versionsTried: '2',
  detect({ name, head }) {
    const json = jsonHead(head);
    if (/^\{\s*"results"\s*:\s*\[\s*\{\s*"(?:source|packageSource)"\s*:\s*\{/.test(json))
      return json.includes('"packages"');
    // Other tools write an empty list of results too.
    const isEmpty = /^\{\s*"results"\s*:\s*(?:\[\s*\]|null)/.test(json);
    return isEmpty && (json.includes('"experimental_config"') || /osv/i.test(baseNameOf(name)));
  },

  async parse(input, output) {
    const flaws: ReportedFlaw[] = [];
    await readJsonValues(input.text(), 4, ({ path, value, line }) => {
      if (path[0] !== 'results' || path[2] !== 'packages' || path.length < 4) return;
      for (const flaw of flawsOf(expectShape(entry, value, line))) flaws.push(flaw);
    });
    output.advisoryReport({ tool: 'OSV-Scanner', file: input.name, isScan: true, flaws });
  },
};

function flawsOf({ package: named, vulnerabilities, groups }: z.infer<typeof entry>): ReportedFlaw[] {
  const flawed = packageOf(named.name || (named.commit ?? 'unnamed'), named.version, named.ecosystem);
  return (vulnerabilities ?? []).map((one) => {
    const group = groups.find(({ ids }) => ids.includes(one.id));
    // One record may be about several packages, each with fixes of its own.
    const affected = one.affected.filter(
      ({ package: other }) =>
        looseName(other?.name ?? '') === looseName(flawed.name) &&
        ecosystemOf(other?.ecosystem) === flawed.ecosystem &&
        (!named.ecosystem?.includes(':') || other?.ecosystem?.startsWith(named.ecosystem)),
    );
    const ranges = affected.flatMap((other) => other.ranges).filter(({ type }) => type !== 'GIT');
    const kind = affected.find((other) => other.database_specific?.informational)?.database_specific?.informational;
    const stated = [group?.max_severity, one.database_specific?.severity, ...one.severity.map(({ score }) => score)];
    return {
      ids: [one.id, ...one.aliases, ...(group?.ids ?? []), ...(group?.aliases ?? [])].filter(Boolean),
      package: flawed,
      status: kind ? 'informational' : 'affected',
      reason: kind,
      severity: highestSeverity(stated.map(severityOf)),
      fixes: ranges.flatMap(({ events }) => events.flatMap(({ fixed }) => fixed ?? [])),
      title: titleOf(one.summary, one.details),
      url: `https://osv.dev/vulnerability/${one.id}`,
    };
  });
}
