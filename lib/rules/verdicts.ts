/** The findings of all rules in the order that they are listed in: new ones first, and errors before warnings. */
import { compareText, groupBy } from '@/lib/collections/collections';
import type { RuleResult } from './finding';
import type { Finding } from './finding';
import { knownFindings } from './known-findings';

/** A finding, or the part of a bundle that is new, or the rest of it. */
export interface Verdict {
  rule: string;
  severity: 'error' | 'warning';
  /** Null if there is nothing to compare with. */
  isNew: boolean | null;
  finding: Finding;
  count: number;
  /** For a bundle. */
  identities?: () => string[];
}

export function judge(results: RuleResult[], baseResults: RuleResult[] | undefined): Verdict[] {
  const isKnown = knownFindings(baseResults ?? []);
  const verdicts = results.flatMap(({ name, severity, findings, isBuiltIn }) => {
    const before = baseResults?.find((result) => result.name === name && result.isBuiltIn === isBuiltIn);
    // Where the base lacked what a built-in check needs, a finding cannot be shown to be new.
    const isComparable = before !== undefined && !(isBuiltIn && before.idle);
    const bundles = new Map(before?.findings.map(({ label, bundle }) => [label, bundle]));
    return findings.flatMap((finding): Verdict[] => {
      const { bundle, label, isMild } = finding;
      const verdict = { rule: name, severity: severity === 'error' && !isMild ? 'error' : 'warning', finding } as const;
      if (!bundle) return [{ ...verdict, isNew: isComparable ? !isKnown(name, finding) : null, count: 1 }];
      if (!isComparable)
        return [{ ...verdict, isNew: null, count: bundle.count, identities: () => bundle.identities() }];
      const identitiesOf = (isNew: boolean): string[] => {
        const known = bundles.get(label)?.identities() ?? [];
        let at = 0;
        // Both are sorted.
        return bundle.identities().filter((identity) => {
          while (at < known.length && known[at] !== identity && known[at]! < identity) at++;
          const wasThere = known[at] === identity;
          if (wasThere) at++;
          return wasThere !== isNew;
        });
      };
      const isUnchanged = bundle.key !== undefined && bundle.key() === bundles.get(label)?.key?.();
      const newCount = isUnchanged ? 0 : identitiesOf(true).length;
      return [true, false]
        .map((isNew) => ({
          ...verdict,
          isNew,
          count: isNew ? newCount : bundle.count - newCount,
          identities: () => identitiesOf(isNew),
        }))
        .filter(({ count }) => count > 0);
    });
  });
  return verdicts.sort((a, b) => Number(b.isNew) - Number(a.isNew) || compareText(a.severity, b.severity));
}

/** Makes `limit` single findings, from the one at `offset` on. */
export function findingsFrom(
  verdicts: Verdict[],
  offset: number,
  limit: number,
): { verdict: Verdict; finding: Finding }[] {
  const page: { verdict: Verdict; finding: Finding; identity?: string }[] = [];
  let skip = offset;
  for (const verdict of verdicts) {
    if (page.length === limit) break;
    if (skip < verdict.count) {
      const identities = verdict.identities?.().slice(skip, skip + limit - page.length) ?? [undefined];
      for (const identity of identities) page.push({ verdict, finding: verdict.finding, identity });
    }
    skip = Math.max(skip - verdict.count, 0);
  }
  for (const together of groupBy(page, ({ identity }) => identity).values())
    for (const entry of together) entry.finding = entry.finding.bundle?.findingOf(entry.identity!) ?? entry.finding;
  return page;
}
