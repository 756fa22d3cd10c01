/** A rule with a misspelt name passes whatever the graph holds, so each unknown name gets a warning. */
import { getOrCreate, sortedUnique } from '@/lib/collections/collections';
import type { RulesFile, Selector } from '@/lib/model/architecture-rules';
import { compileGlob } from '@/lib/text/glob';
import type { Checked } from './finding';

type Rule = RulesFile['rules'][number];
type Subject = 'edge type' | 'edge evidence' | 'kind' | 'tag' | 'owner';

/** More than these are too many to read in a warning. */
const MAX_LISTED = 8;

export function createNameCheck({ graph, ownersOf }: Pick<Checked, 'graph' | 'ownersOf'>): (rule: Rule) => string[] {
  const { targets, edgeKinds } = graph;
  const finders: Record<Subject, () => string[]> = {
    'edge type': () => edgeKinds.map(({ type }) => type),
    'edge evidence': () => edgeKinds.map(({ via }) => via ?? ''),
    kind: () => targets.flatMap(({ kind, joined = [] }) => [kind, ...joined.map((name) => name.kind)]),
    tag: () => targets.flatMap(({ tags }) => tags),
    owner: () => targets.flatMap((_, node) => ownersOf?.(node) ?? []),
  };
  const found = new Map<Subject, string[]>();
  return (rule) => {
    const warnings = namesIn(rule).flatMap(([subject, name]) => {
      const known = getOrCreate(found, subject, () => sortedUnique(finders[subject]()));
      const isThere = subject.startsWith('edge') ? known.includes(name) : known.some(compileGlob(name));
      return isThere
        ? []
        : `The rule "${rule.name}" names the ${subject} "${name}", which the graph lacks. ${hintFor(name, known)}`;
    });
    return [...new Set(warnings)];
  };
}

export function namesIn(rule: Rule): [Subject, string][] {
  const each = (subject: Subject, names: string | string[] = []): [Subject, string][] =>
    [names].flat().map((name) => [subject, name]);
  const selectors: Selector[] = 'attribute' in rule ? [rule.targets] : [rule.from, rule.to];
  const conditions = selectors.flat().flatMap((selector) => [selector, selector.not ?? {}]);
  return [
    ...('attribute' in rule ? [] : [...each('edge type', rule.edge), ...each('edge evidence', rule.via)]),
    ...conditions.flatMap(({ kind, tag, owner }) => [
      ...each('kind', kind),
      ...each('tag', tag),
      ...each('owner', owner),
    ]),
  ];
}

function hintFor(name: string, known: string[]): string {
  const loose = (text: string): string => text.toLowerCase().replace(/^@|[-_ ]|s$/g, '');
  const near = known.find((other) => loose(other) === loose(name));
  if (near) return `Did you mean "${near}"?`;
  const named = known.filter(Boolean);
  if (named.length === 0) return 'It has none at all.';
  return `It has ${named.slice(0, MAX_LISTED).join(', ')}${named.length > MAX_LISTED ? ' and others' : ''}.`;
}
