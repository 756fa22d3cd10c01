import { z } from 'zod';
import { limitOf } from '@/lib/runtime/limits';
import type { Input, Line } from '../format';
import { LimitError } from '../limit-error';
import { ParseError } from '../parse-error';
import { isNestedPast } from './json-nesting';
import { jsonHead } from './json-values';

/** One object per line, not indented objects. */
export function isJsonLines(head: string): boolean {
  return /^\{[^\n]*\}[ \t]*\n/.test(jsonHead(head)) && !/^\{[^\n]*\}[ \t]*\{"/.test(jsonHead(head).slice(0, 8192));
}

/** Unlike `readJsonValues`, continues after a damaged line. A damaged last line means that the file is truncated. */
export async function readJsonLines(
  input: Input,
  onOdd: (fault: ParseError) => void,
  visit: (record: { value: unknown; line: number }) => void,
): Promise<void> {
  const parse = createJsonLineParser(z.unknown());
  let damaged: number | undefined;
  for await (const batch of input.lines()) {
    for (const line of batch) {
      const text = line.text.trimStart();
      if (!text.startsWith('{')) continue;
      if (damaged !== undefined) onOdd(ParseError.malformed('the JSON is not valid here', damaged));
      const value = parse({ ...line, text });
      damaged = value === undefined ? line.number : undefined;
      if (value !== undefined) visit({ value, line: line.number });
    }
  }
  if (damaged !== undefined) throw ParseError.truncated('inside a JSON value', damaged);
}

/** For logs that mix JSON lines with plain ones. The parser returns nothing for a line that is not such a record. */
export function createJsonLineParser<Schema extends z.ZodType>(
  schema: Schema,
): (line: Line) => z.output<Schema> | undefined {
  const maxNesting = limitOf('nesting');
  return ({ text, number }) => {
    if (!text.startsWith('{') || !/^\{\s*["}]/.test(text)) return undefined;
    if (isNestedPast(text, maxNesting)) throw new LimitError('nesting', number);
    try {
      return schema.safeParse(JSON.parse(text)).data;
    } catch (error) {
      if (error instanceof SyntaxError) return undefined;
      throw error;
    }
  };
}
