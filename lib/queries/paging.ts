import type { List } from '@/lib/api/common';

export interface Paging {
  limit: number;
  cursor?: string | undefined;
}

/** A cursor is an offset, plus an anchor that keeps later pages on the same data while imports arrive. */
export function readCursor({ cursor }: Pick<Paging, 'cursor'>): { offset: number; anchor: string | undefined } {
  const [offset = 0, anchor] = cursor?.split('.') ?? [];
  return { offset: Number(offset), anchor };
}

export function toList<Item>(items: Item[], total: number, paging: Paging, anchor?: string | number): List<Item> {
  const end = readCursor(paging).offset + items.length;
  return { total, items, next: end < total && items.length > 0 ? [end, anchor ?? []].flat().join('.') : null };
}

/** Describes only the entries that are on the page. */
export function pageOf<Entry, Item>(
  entries: ArrayLike<Entry>,
  paging: Paging,
  describe: (entry: Entry) => Item,
  anchor?: string,
): List<Item> {
  const { offset } = readCursor(paging);
  const length = Math.max(Math.min(paging.limit, entries.length - offset), 0);
  return toList(
    Array.from({ length }, (_, at) => describe(entries[offset + at]!)),
    entries.length,
    paging,
    anchor,
  );
}

export function prismaPage(paging: Paging): { skip: number; take: number } {
  return { skip: readCursor(paging).offset, take: paging.limit };
}

export function toTally(counts: ReadonlyMap<string, number>): { value: string; count: number }[] {
  return [...counts]
    .map(([value, count]) => ({ value, count }))
    .sort((a, b) => b.count - a.count || (a.value < b.value ? -1 : 1));
}
