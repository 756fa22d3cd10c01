import { compareText } from '@/lib/collections/collections';
import { PANTS_ATTRIBUTES, checkResolves, checkSourceGlobs, checkToolVerdicts } from '@/lib/formats/pants/checks';
import { builtInName, type BuiltInName, type RulesFile } from '@/lib/model/architecture-rules';
import { checkAttributeRule } from './attribute-rule';
import { checkDependencyRule } from './dependency-rule';
import type { Checked, Finding } from './finding';
import type { RuleResult } from './finding';
import { FLAW_RULE } from './flaw-check';
import { checkCycles, checkTrackedFiles, checkUnowned, checkUnusedLibraries, checkVersions } from './graph-checks';
import { compileGlobs, select } from './selector';
import { createNameCheck } from './unknown-names';
import { checkVisibility, VISIBILITY } from './visibility';

type Severity = 'error' | 'warning';

const BUILT_IN: Record<
  Exclude<BuiltInName, typeof FLAW_RULE>,
  [description: string, check: (checked: Checked) => Finding[], severity?: Severity]
> = {
  cycle: ['Targets that depend on each other.', checkCycles],
  'unowned-target': ['Targets that nobody owns.', checkUnowned],
  'file-in-no-target': [
    'Tracked files that no target has, such as a misspelt test that never runs.',
    checkTrackedFiles,
  ],
  'empty-source-glob': ['Source globs that match no file.', checkSourceGlobs],
  'unused-library': ['Libraries and third-party requirements that nothing uses.', checkUnusedLibraries],
  'several-versions': ['Libraries that are present in more than one version.', checkVersions],
  'edge-across-resolves': ['Edges between targets in different resolves.', checkResolves],
  'tool-dependency-rule': [
    "Edges that the build tool's own dependency rules deny or warn of.",
    checkToolVerdicts,
    'error',
  ],
  'public-but-local': ['Public targets that only one package uses.', checkVisibility],
};

/** The top-level attributes that checking these rules reads. */
export function attributesReadBy({ rules }: RulesFile): string[] {
  return [
    ...PANTS_ATTRIBUTES,
    VISIBILITY,
    ...rules.flatMap((rule) => ('attribute' in rule ? rule.attribute.split('.')[0]! : [])),
  ];
}

export function checkRules({ rules, builtIn }: RulesFile, checked: Checked): RuleResult[] {
  const warnOf = createNameCheck(checked);
  const written = rules.map((rule): RuleResult => {
    const { name, description = '', severity } = rule;
    const isOnAttribute = 'attribute' in rule;
    const selectsAny = select(isOnAttribute ? rule.targets : rule.from, checked).includes(1);
    const findings = isOnAttribute ? checkAttributeRule(rule, checked) : checkDependencyRule(rule, checked);
    return {
      name,
      description,
      severity,
      isBuiltIn: false,
      idle: selectsAny ? null : 'It selects no target.',
      findings,
      warnings: warnOf(rule),
    };
  });
  const standard = builtInName.exclude([FLAW_RULE]).options.map((name): RuleResult => {
    const [description, check, usual = 'warning'] = BUILT_IN[name];
    const { severity = usual, ignore } = builtIn[name] ?? {};
    const isIgnored = compileGlobs(ignore);
    const findings = severity === 'off' ? [] : check(checked).filter(({ label }) => !isIgnored(label));
    return { name, description, severity, isBuiltIn: true, idle: whyIdle(name, checked), findings, warnings: [] };
  });
  const results = [...written, ...standard];
  for (const { findings } of results)
    findings.sort((a, b) => compareText(a.label, b.label) || compareText(a.identity ?? '', b.identity ?? ''));
  return results;
}

function whyIdle(name: BuiltInName, { ownersOf, trackedFiles }: Checked): string | null {
  if (name === 'unowned-target' && !ownersOf) return 'It needs CODEOWNERS, OWNERS files or owner tags.';
  return name === 'file-in-no-target' && !trackedFiles ? 'It needs "git ls-files > tracked-files.txt".' : null;
}
