import { isRecord } from '@/lib/model/collections';

/**
 * RFC 4180. A list of plain values becomes one cell with spaces between, and an object one column for each field.
 * Programs may read columns by position, so a list's new fields go after those that it had.
 */
export function toCsv(items: readonly object[]): string {
  const rows = items.map(flatten);
  const columns = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  const lines = [columns, ...rows.map((row) => columns.map((column) => row.get(column)))];
  return lines.map((cells) => `${cells.map(toCell).join(',')}\r\n`).join('');
}

function flatten(item: object): Map<string, unknown> {
  const entries = Object.entries(item) as [string, unknown][];
  return new Map(
    entries.flatMap(([name, value]): [string, unknown][] =>
      isRecord(value) ? Object.entries(value).map(([key, member]) => [`${name}.${key}`, member]) : [[name, value]],
    ),
  );
}

function toCell(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  const isWords = Array.isArray(value) && value.every((member) => typeof member === 'string');
  const text = typeof value === 'string' ? value : isWords ? value.join(' ') : JSON.stringify(value);
  // A spreadsheet runs a cell that starts like a formula. `@team` and `@repo//a:b` can call nothing, and stay as they are.
  const safe = /^[=+\-\t\r]|^@.*[(|]/s.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
