import { z } from 'zod';
import type { Endpoint, List } from '@/lib/api/common';
import { ENDPOINTS, type EndpointKey } from '@/lib/api/contract';
import { inBatches, isRecord } from '@/lib/collections/collections';
import { download } from '@/lib/queries/download';
import { replaceControls } from '@/lib/text/controls';

type PageAt = (cursor: string) => Promise<List<object>>;

const BATCH_ROWS = 2000;

/**
 * RFC 4180. A list of plain values becomes one cell with spaces between, and an object one column for each field.
 * Programs may read columns by position, so a list's new fields go after those that it had.
 */
export function csvResponse(key: EndpointKey, first: List<object>, pageAt: PageAt): Response {
  const columns = new Set<string>();
  for (const item of first.items) for (const column of flatten(item).keys()) columns.add(column);
  // A later page may have a field that no item of the first has.
  if (first.next !== null) for (const column of possibleColumns(ENDPOINTS[key])) columns.add(column);
  return download(`${/\w+$/.exec(key)![0]}.csv`, 'text/csv; charset=utf-8', linesOf([...columns], first, pageAt));
}

async function* linesOf(columns: string[], page: List<object>, pageAt: PageAt): AsyncGenerator<string> {
  const toLine = (cells: unknown[]): string => `${cells.map(toCell).join(',')}\r\n`;
  yield toLine(columns);
  for (;;) {
    for (const items of inBatches(page.items, BATCH_ROWS))
      yield items
        .map(flatten)
        .map((row) => toLine(columns.map((column) => row.get(column))))
        .join('');
    if (page.next === null) return;
    page = await pageAt(page.next);
  }
}

function possibleColumns({ answer }: Endpoint): string[] {
  const fieldsOf = (schema: unknown): [string, unknown][] => {
    if (schema instanceof z.ZodObject) return Object.entries(schema.shape);
    if (schema instanceof z.ZodUnion) return schema.options.flatMap(fieldsOf);
    const isWrapped =
      schema instanceof z.ZodArray || schema instanceof z.ZodOptional || schema instanceof z.ZodNullable;
    return isWrapped ? fieldsOf(schema.unwrap()) : [];
  };
  return fieldsOf(new Map(fieldsOf(answer)).get('items')).flatMap(([name, field]) => {
    const inner = field instanceof z.ZodArray ? [] : fieldsOf(field);
    return inner.length === 0 ? name : inner.map(([member]) => `${name}.${member}`);
  });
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
  const inert = /^[=+\-\t\r]|^@.*[(|]/s.test(text) ? `'${text}` : text;
  const safe = inert.includes('\r') ? inert.split('\r').map(replaceControls).join('\r') : replaceControls(inert);
  return /[",\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
