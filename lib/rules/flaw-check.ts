/**
 * The built-in rule on vulnerability reports. It is separate from the others, since a base is checked with the head's
 * reports.
 */
import type { Flaw } from '@/lib/advisories/flaw';
import { isOpen, sameFlawIn } from '@/lib/advisories/flaws';
import { keyOfLibrary } from '@/lib/libraries/ecosystems';
import type { RulesFile } from '@/lib/model/architecture-rules';
import type { RuleResult } from './finding';
import type { Finding } from './finding';
import { compileGlobs } from './selector';

export const FLAW_RULE = 'vulnerable-library';

export interface CheckedFlaws {
  flaws: Flaw[];
  isScanned: boolean;
  /** For a base: the flaws of the head, whose ids are used to name the base's flaws. */
  namedBy?: Flaw[];
}

export function checkFlaws({ builtIn }: RulesFile, { flaws, isScanned, namedBy = [] }: CheckedFlaws): RuleResult {
  const { severity: chosen, ignore } = builtIn[FLAW_RULE] ?? {};
  const isIgnored = compileGlobs(ignore);
  const open = flaws.filter(isOpen);
  const nameOf = sameFlawIn([...flaws, ...namedBy]);
  const toFinding = (flaw: Flaw): Finding => {
    const { ids, label, nodes, severity, fixedIn, reports } = flaw;
    const named = nameOf(flaw)!;
    return {
      label,
      subject: nodes.length > 0 ? 'target' : 'library',
      message: `has ${ids[0]} (${severity === 'unknown' ? 'not rated' : severity})${fixedIn ? `, fixed in ${fixedIn}` : ''}`,
      advisory: ids[0],
      // Another version of the library with the same flaw is not new.
      members: [keyOfLibrary(named.package)],
      identity: named.ids[0],
      // SBOMs were imported before this rule existed, by jobs that must not start to fail.
      isMild: chosen === undefined && reports.every(({ isInSbom }) => isInSbom),
    };
  };
  const kept = open.filter(({ ids, label, package: { name } }) => ![...ids, label, name].some(isIgnored));
  const unscanned = 'It needs a vulnerability report, such as that of OSV-Scanner, Grype or Trivy.';
  return {
    name: FLAW_RULE,
    description: 'Open flaws in the imported vulnerability reports.',
    severity: chosen ?? 'error',
    isBuiltIn: true,
    idle: isScanned || open.length > 0 ? null : unscanned,
    findings: chosen === 'off' ? [] : kept.map(toFinding),
    warnings:
      !isScanned && chosen !== undefined && chosen !== 'off' ? [`${FLAW_RULE} checked nothing. ${unscanned}`] : [],
  };
}
