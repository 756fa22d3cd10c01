import type { z } from 'zod';
import { Fault } from '../fault';

/** Checks a parsed value against the fields that a format needs, and names the first that is wrong. */
export function expectShape<Schema extends z.ZodType>(schema: Schema, value: unknown, line?: number): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw faultOfIssue(result.error.issues[0]!, line);
}

export function faultOfIssue({ path, message }: z.core.$ZodIssue, line?: number): Fault {
  const subject = path.length > 0 ? `the field "${path.join('.')}"` : 'this record';
  return Fault.malformed(`${subject} is not as the format has it (${message.replace(/^Invalid input: /, '')})`, line);
}
