import type { ReadableStream } from 'node:stream/web';
import type { z } from 'zod';
import type { Endpoint } from '@/lib/api/common';
import { RequestError } from '@/lib/runtime/errors';
import { formatBytes } from '@/lib/text/wording';

/** An empty value counts as none, since that is what an unset variable in a CI script gives. */
export function queryOf(request: Request): Record<string, string | string[]> {
  const { searchParams } = new URL(request.url);
  return Object.fromEntries(
    [...new Set(searchParams.keys())].flatMap((name) => {
      const values = searchParams.getAll(name).filter(Boolean);
      return values.length === 0 ? [] : [[name, values.length === 1 ? values[0]! : values]];
    }),
  );
}

/** Stopping early keeps the connection open, so that an error response still reaches a caller who is sending. */
export function chunksOf({ body }: Request): AsyncIterable<Uint8Array> | Uint8Array[] {
  return (body as ReadableStream<Uint8Array> | null)?.values({ preventCancel: true }) ?? [];
}

export async function bodyOf(request: Request, maxBytes: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let sizeBytes = 0;
  try {
    for await (const chunk of chunksOf(request)) {
      if ((sizeBytes += chunk.length) > maxBytes) break;
      chunks.push(chunk);
    }
  } catch {
    // A truncated body is invalid JSON, and is rejected as such.
  }
  if (sizeBytes > maxBytes)
    throw new RequestError('too_large', `The body of this request may be ${formatBytes(maxBytes)} at most.`);
  return Buffer.concat(chunks);
}

function parseBody(bytes: Uint8Array): object {
  try {
    const body: unknown = JSON.parse(new TextDecoder().decode(bytes));
    if (typeof body === 'object' && body !== null) return body;
  } catch {
    // It is refused below.
  }
  throw new RequestError('bad_request', 'The body must be a JSON object.');
}

/** The values of a request, not yet validated. */
export interface Sent {
  query: ReturnType<typeof queryOf>;
  body: Uint8Array | undefined;
  inPath: { project?: string };
}

export function valuesOf({ request }: Endpoint, { query, body, inPath }: Sent): Record<string, unknown> {
  return parseRequest(request, { ...query, ...(body && parseBody(body)), ...inPath });
}

export function parseRequest<Schema extends z.ZodType>(
  schema: Schema,
  values: Record<string, unknown>,
): z.output<Schema> {
  const hasNul = (value: unknown): boolean => typeof value === 'string' && value.includes('\0');
  const withNul = Object.keys(values).find((name) => [values[name]].flat().some(hasNul));
  if (withNul !== undefined) throw new RequestError('bad_request', `"${withNul}" holds a NUL character.`);
  const result = schema.safeParse(values);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0]!;
  const name = String(path[0]);
  const cause = values[name] === undefined ? 'is required' : `is not valid: ${message.replace(/^Invalid \w+: /, '')}`;
  throw new RequestError('bad_request', `"${name}" ${cause}.`);
}
