import type { z } from 'zod';
import { limitOf } from '@/lib/model/limits';
import type { Line } from '../format';
import { PastLimit } from '../past-limit';
import { isNestedPast } from './json-nesting';

/** For logs that mix JSON lines with plain ones. The parser gives nothing for a line that is not such a record. */
export function createJsonLineParser<Schema extends z.ZodType>(
  schema: Schema,
): (line: Line) => z.output<Schema> | undefined {
  const maxNesting = limitOf('nesting');
  return ({ text, number }) => {
    if (!text.startsWith('{') || !/^\{\s*["}]/.test(text)) return undefined;
    if (isNestedPast(text, maxNesting)) throw new PastLimit('nesting', number);
    try {
      return schema.safeParse(JSON.parse(text)).data;
    } catch (error) {
      if (error instanceof SyntaxError) return undefined;
      throw error;
    }
  };
}
