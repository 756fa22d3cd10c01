import type { z } from 'zod';
import { getOrCreate } from '@/lib/collections/collections';
import { countOf } from '@/lib/text/wording';
import type { Output } from '../format';
import { ParseError } from '../parse-error';
import { errorOfIssue } from './shape';

type Container = Record<PropertyKey, unknown>;

/** Each round removes invalid values one level further up, and no format's entries are deeper than this. */
const MAX_ROUNDS = 8;

/** Validates the entries of one file. An invalid entry, or only its invalid field, is skipped with a warning. */
export class Entries {
  private soundCount = 0;
  private lostCount = 0;
  private oddCount = 0;
  private first: ParseError | undefined;

  constructor(private readonly fileName: string) {}

  /** Undefined if the entry is unusable. Invalid fields are deleted from `value` itself. */
  take<Schema extends z.ZodType>(schema: Schema, value: unknown, line?: number): z.output<Schema> | undefined {
    let result = schema.safeParse(value);
    let first: ParseError | undefined;
    for (let round = 0; !result.success && round < MAX_ROUNDS; round++) {
      const { issues } = result.error;
      // Dropping a null from an optional field loses nothing.
      const loss = issues.find(({ path }) => valueAt(value, path) !== null);
      first ??= loss && errorOfIssue(loss, line);
      if (!deleteAll(value, issues)) break;
      result = schema.safeParse(value);
    }
    if (result.success) this.soundCount++;
    else this.lostCount++;
    const fault = first ?? (result.success ? undefined : errorOfIssue(result.error.issues[0]!, line));
    if (fault) this.note(fault);
    return result.data;
  }

  /** Passes the entry on, if it is usable. */
  use<Schema extends z.ZodType>(
    schema: Schema,
    value: unknown,
    line: number | undefined,
    add: (entry: z.output<Schema>) => unknown,
  ): void {
    const entry = this.take(schema, value, line);
    if (entry !== undefined) add(entry);
  }

  /** For an entry that a function checks, by throwing a `ParseError`. */
  attempt<Result>(read: () => Result): Result | undefined {
    try {
      const result = read();
      this.soundCount++;
      return result;
    } catch (error) {
      if (!(error instanceof ParseError) || error.code !== 'malformed_input') throw error;
      this.lostCount++;
      this.note(error);
      return undefined;
    }
  }

  /** For an entry that was accepted, but later proved unusable. */
  lose(fault: ParseError): void {
    this.soundCount--;
    this.lostCount++;
    this.note(fault);
  }

  /** For invalid data that the parser skipped itself. */
  note(fault: ParseError): void {
    this.oddCount++;
    this.first ??= fault;
  }

  /** Rejects a file in which most entries are unusable, since it is not in the detected format. */
  report(output: Pick<Output, 'warn'>): void {
    if (this.first && this.lostCount > this.soundCount) throw this.first;
    this.warn(output);
  }

  warn(output: Pick<Output, 'warn'>): void {
    const { first, oddCount } = this;
    if (!first) return;
    const place = first.line === undefined ? '' : ` on line ${first.line}`;
    output.warn(
      `${this.fileName}: ${countOf(oddCount, 'entry', 'entries')} could not be read in full, so targets or edges may be ` +
        `missing. In the first${place}, ${first.message}.`,
    );
  }
}

function isContainer(value: unknown): value is Container {
  return typeof value === 'object' && value !== null;
}

function valueAt(root: unknown, path: PropertyKey[]): unknown {
  return path.reduce((value, key) => (isContainer(value) && Object.hasOwn(value, key) ? value[key] : undefined), root);
}

/** If a required field is missing, deletes its parent. False if the parent is the entry itself. */
function deleteAll(root: unknown, issues: { path: PropertyKey[] }[]): boolean {
  const doomed = new Map<Container, Set<PropertyKey>>();
  for (const issue of issues) {
    const path = [...issue.path];
    while (path.length > 0 && valueAt(root, path) === undefined) path.pop();
    const key = path.pop();
    if (key === undefined) return false;
    getOrCreate(doomed, valueAt(root, path) as Container, () => new Set()).add(key);
  }
  for (const [container, keys] of doomed) {
    if (Array.isArray(container)) {
      const kept: unknown[] = container.filter((_, at) => !keys.has(at));
      container.length = 0;
      for (const member of kept) container.push(member);
    } else for (const key of keys) delete container[key];
  }
  return true;
}
