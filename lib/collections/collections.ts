export function getOrCreate<Key, Value>(map: Map<Key, Value>, key: Key, create: () => NoInfer<Value>): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) getOrCreate(groups, keyOf(item), () => []).push(item);
  return groups;
}

export function increment<Key>(counts: Map<Key, number>, key: Key, by = 1): void {
  counts.set(key, (counts.get(key) ?? 0) + by);
}

/** Compares by code unit, so that the order is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

/** The indexes of the texts in their sorted order, and for each index its place in that order. */
export function orderOfTexts(texts: readonly string[]): { order: number[]; placeOf: Uint32Array } {
  const order = texts.map((_, at) => at).sort((a, b) => compareText(texts[a]!, texts[b]!));
  const placeOf = new Uint32Array(order.length);
  order.forEach((at, place) => (placeOf[at] = place));
  return { order, placeOf };
}

/** Pads the list up to that index. A sparse array would become a slow hash table. */
export function padTo<Item>(list: Item[], index: number, filler: Item): void {
  while (list.length <= index) list.push(filler);
}

export function sortedUnique(values: Iterable<string>): string[] {
  return [...new Set(values)].sort();
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function withSortedKeys(fields: Record<string, unknown>): Record<string, unknown> {
  const keys = Object.keys(fields);
  if (keys.every((key, at) => at === 0 || keys[at - 1]! < key)) return fields;
  return Object.fromEntries(keys.sort().map((key) => [key, fields[key]]));
}

export function* inBatches<Item>(items: Iterable<Item>, size: number): Generator<Item[]> {
  let batch: Item[] = [];
  for (const item of items) {
    if (batch.push(item) < size) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}
