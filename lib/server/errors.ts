import type { z } from 'zod';
import type { ErrorAnswer } from '@/lib/api/common';
import { Refusal } from '@/lib/model/errors';

/** A refusal is told as it is. Anything else is our fault: it goes to the server's log, and the caller learns only that. */
export function describeError(error: unknown): ErrorAnswer & { status: number } {
  if (error instanceof Refusal) {
    return {
      status: error.status,
      error: { code: error.code, message: error.message, suggestions: error.suggestions },
    };
  }
  // The stack alone: a database error's other fields may quote imported text.
  console.error(error instanceof Error ? error.stack : error);
  return {
    status: 500,
    error: { code: 'internal', message: "Buildatlas failed here, and the server's log says why." },
  };
}

export function parseRequest<Schema extends z.ZodType>(
  schema: Schema,
  values: Record<string, unknown>,
): z.output<Schema> {
  const withNul = Object.keys(values).find((name) => [values[name]].flat().some((one) => String(one).includes('\0')));
  if (withNul !== undefined) throw new Refusal('bad_request', `"${withNul}" holds a NUL character.`);
  const result = schema.safeParse(values);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0]!;
  const name = String(path[0]);
  const cause = values[name] === undefined ? 'is required' : `is not valid: ${message.replace(/^Invalid \w+: /, '')}`;
  throw new Refusal('bad_request', `"${name}" ${cause}.`);
}
