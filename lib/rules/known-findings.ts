import type { RuleResult } from './finding';
import type { Finding } from './finding';

/**
 * Checks whether a rule's finding was there in the base already. A cycle that shrank or split was; one that grew was
 * not.
 */
export function knownFindings(base: RuleResult[]): (rule: string, finding: Finding) => boolean {
  const keyOf = (rule: string, label: string, identity?: string): string => [rule, label, identity].join('\n');
  const known = new Map<string, Finding>();
  for (const { name, findings } of base) {
    for (const finding of findings) {
      for (const label of finding.members ?? [finding.label]) known.set(keyOf(name, label, finding.identity), finding);
    }
  }
  return (rule, { label, identity, members = [label] }) => {
    const holders = new Set(members.map((member) => known.get(keyOf(rule, member, identity))));
    return holders.size === 1 && !holders.has(undefined);
  };
}
