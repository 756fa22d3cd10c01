import type { Input } from '../format';
import { ParseError } from '../parse-error';

/** Reads a file whose lines all have one format. An invalid last line means truncation; any other means damage. */
export async function readRows(input: Input, pattern: RegExp, shape: string): Promise<RegExpExecArray[]> {
  const rows: RegExpExecArray[] = [];
  let badLine: number | undefined;
  for await (const lines of input.lines()) {
    for (const { text, number } of lines) {
      // tar's own messages end up in a listing that is saved with 2>&1.
      if (text.trim() === '' || text.startsWith('tar: ')) continue;
      if (badLine) throw ParseError.malformed(`the line is not of the form "${shape}"`, badLine);
      const row = pattern.exec(text);
      if (row) rows.push(row);
      else badLine = number;
    }
  }
  if (badLine) throw ParseError.truncated('in the middle of a line', badLine);
  return rows;
}
