import type { z } from 'zod';

/** For logs that mix JSON lines with plain ones. Gives nothing for a line that is not such a record. */
export function parseJsonLine<Schema extends z.ZodType>(text: string, schema: Schema): z.output<Schema> | undefined {
  if (!text.startsWith('{')) return undefined;
  try {
    return schema.safeParse(JSON.parse(text)).data;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}
