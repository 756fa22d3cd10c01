import type { z } from 'zod';
import { ParseError } from '../parse-error';

/** Checks a parsed value against the fields that a format needs, and names the first that is wrong. */
export function expectShape<Schema extends z.ZodType>(schema: Schema, value: unknown, line?: number): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw errorOfIssue(result.error.issues[0]!, line);
}

export function errorOfIssue({ path, message }: z.core.$ZodIssue, line?: number): ParseError {
  const subject = path.length > 0 ? `the field "${path.join('.')}"` : 'this record';
  return ParseError.malformed(`${subject} is invalid (${message.replace(/^Invalid input: /, '')})`, line);
}
