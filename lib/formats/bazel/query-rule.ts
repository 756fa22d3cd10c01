import { isRecord } from '@/lib/collections/collections';
import type { TargetRecord } from '@/lib/model/graph-records';
import { ruleTarget } from './rule-target';

/** A rule as every encoding of `bazel query` describes it. */
export interface QueryRule {
  label: string;
  kind: string;
  /** Absolute, with line and column. */
  location?: string | undefined;
  /** The attributes that the BUILD file sets. */
  attributes: Map<string, unknown>;
  /** Set if the export gives a visibility that the rule does not set, such as its package's default. */
  visibility?: readonly string[] | undefined;
  /** Each attribute that holds labels, with its labels. */
  held: [attribute: string, labels: readonly string[]][];
  /** The encoding gives attributes such as `$compiler`, which hold a rule's own tools. */
  hasPrivateAttributes?: boolean;
  inputs: readonly string[];
  outputs: readonly string[];
}

export const IMPLICIT = 'implicit';
export const RUNTIME_ATTRIBUTES = new Set(['data', 'runtime_deps']);
/** The label and tags have fields of their own, and a macro's position moves with every edit above it. */
const OMITTED_ATTRIBUTES = new Set(['name', 'tags', 'generator_location']);

export function isImplicit(attribute: string): boolean {
  return attribute[0] === '$' || attribute[0] === ':' || attribute[0] === '_';
}

/** The attribute that is shown as the reason for an edge. */
export function evidenceOf(attribute: string): string {
  return attribute === '$implicit_tests' ? 'tests' : isImplicit(attribute) ? IMPLICIT : attribute;
}

/** Encodings list attributes in different orders, so if two hold the same label, their names decide. */
export function isBetterEvidence(one: string, other: string): boolean {
  return (rankOf(one) - rankOf(other) || (one < other ? -1 : 1)) < 0;
}

function rankOf(attribute: string): number {
  return attribute === IMPLICIT ? 2 : RUNTIME_ATTRIBUTES.has(attribute) ? 1 : 0;
}

export function targetOfRule(label: string, { kind, location, attributes }: QueryRule): TargetRecord {
  const tags = attributes.get('tags');
  const target = ruleTarget(label, kind, Array.isArray(tags) ? tags.map(String) : [], location);
  const kept: Record<string, unknown> = (target.attributes = {});
  for (const [name, value] of attributes)
    if (!OMITTED_ATTRIBUTES.has(name) && !isImplicit(name)) kept[name] = withoutEnvironmentValues(name, value);
  return target;
}

function withoutEnvironmentValues(name: string, value: unknown): unknown {
  const isEnvironment = /(?:^|_)env$/.test(name) && isRecord(value);
  return isEnvironment ? Object.keys(value).sort() : value;
}
