/** What differs between two states of one target. A missing state is a target that was added or removed. */
import { compareText, groupBy, isRecord, sortedUnique, withSortedKeys } from '@/lib/collections/collections';
import type { TargetContent } from '@/lib/model/target-content';

export type ChangeKind = 'added' | 'removed' | 'changed';

export interface FieldChange {
  field: string;
  before: unknown;
  after: unknown;
}

export interface KeyedChange<Value> {
  key: string;
  change: ChangeKind;
  before: Value | null;
  after: Value | null;
}

export function compareMaps<Value>(
  before: ReadonlyMap<string, Value>,
  after: ReadonlyMap<string, Value>,
): KeyedChange<Value>[] {
  const changes: KeyedChange<Value>[] = [];
  const compare = (key: string, was: Value | null = null, is: Value | null = null): void => {
    // The cheaper tests decide nearly every pair.
    if (was === is || JSON.stringify(was) === JSON.stringify(is) || identityOf(was) === identityOf(is)) return;
    changes.push({ key, change: was === null ? 'added' : is === null ? 'removed' : 'changed', before: was, after: is });
  };
  before.forEach((was, key) => compare(key, was, after.get(key)));
  after.forEach((is, key) => before.has(key) || compare(key, null, is));
  return changes.sort((a, b) => compareText(a.key, b.key));
}

/** By dependency, with the types of the edges to it. */
export function compareEdges(
  before: TargetContent | undefined,
  after: TargetContent | undefined,
): KeyedChange<string[]>[] {
  const typesOf = (content: TargetContent | undefined): Map<string, string[]> => {
    const grouped = [...groupBy(content?.edges ?? [], ({ to }) => to)];
    return new Map(grouped.map(([to, edges]) => [to, sortedUnique(edges.map(({ type }) => type))]));
  };
  return compareMaps(typesOf(before), typesOf(after));
}

/** Lists are given as removed and added items, since a list of 500 sources with one more is not worth reading twice. */
export function compareContents(before: TargetContent, after: TargetContent): FieldChange[] {
  const was = valuesOf(before);
  const is = valuesOf(after);
  // A file that was added or removed is listed already, and a digest that only one side has is not a known change.
  const digests = compareMaps(digestsOf(before), digestsOf(after)).filter(({ change }) => change === 'changed');
  for (const { key, before, after } of digests) {
    was.set(`digest of ${key}`, before);
    is.set(`digest of ${key}`, after);
  }
  return compareMaps(was, is).map(({ key: field, before, after }) => {
    if (!Array.isArray(before ?? []) || !Array.isArray(after ?? [])) return { field, before, after };
    const left = without(before, after);
    const came = without(after, before);
    return left.length + came.length > 0 ? { field, before: left, after: came } : { field, before, after };
  });
}

function valuesOf({ fields, attributes, edges, files }: TargetContent): Map<string, unknown> {
  const pathsOf = (role: string): string[] => files.filter((file) => file.role === role).map(({ path }) => path);
  const dependencies = sortedUnique(edges.map(({ to, type }) => (type === 'build' ? to : `${to} (${type})`)));
  return new Map([
    ...Object.entries({ ...fields, dependencies, sources: pathsOf('source'), outputs: pathsOf('output') }),
    ...Object.entries(attributes).map(([name, value]): [string, unknown] => [`attributes.${name}`, value]),
  ]);
}

function digestsOf({ files }: TargetContent): Map<string, string> {
  return new Map(files.flatMap(({ path, digest }) => (digest === null ? [] : [[path, digest]])));
}

function without(list: unknown, others: unknown): unknown[] {
  const excluded = new Set(((others ?? []) as unknown[]).map(identityOf));
  return ((list ?? []) as unknown[]).filter((item) => !excluded.has(identityOf(item)));
}

/** The same for equal values, in whatever order a tool wrote the keys of their objects. */
function identityOf(value: unknown): string {
  const json = JSON.stringify(value);
  // A replacer is slow, and most values hold no object.
  if (!json.includes('{')) return json;
  return JSON.stringify(value, (_, member: unknown) => (isRecord(member) ? withSortedKeys(member) : member));
}
