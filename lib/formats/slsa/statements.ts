/** Takes in-toto statements out of their wrappers. Decoding is not verifying: no signature is checked. */
import { z } from 'zod';
import { limitOf } from '@/lib/runtime/limits';
import { LimitError } from '../limit-error';
import { ParseError } from '../parse-error';
import type { Entries } from '../reading/entries';
import { isNestedPast } from '../reading/json-nesting';

export const resource = z.object({
  name: z.string().optional(),
  uri: z.string().optional(),
  digest: z.record(z.string(), z.string()).nullish(),
});
export type Resource = z.infer<typeof resource>;

const statement = z.object({
  subject: z.array(resource),
  predicateType: z.string(),
  predicate: z.unknown().optional(),
});
export type Statement = z.infer<typeof statement>;

/** A Sigstore bundle holds an envelope; npm and GitHub serve lists of bundles. */
const WRAPPER_KEYS = ['dsseEnvelope', 'bundle', 'attestation', 'attestations'];

export function* statementsIn(document: unknown, line: number, entries: Entries): Generator<Statement> {
  const pending = [document];
  for (const value of pending) {
    if (typeof value !== 'object' || value === null) continue;
    const fields = value as Record<string, unknown>;
    if (Array.isArray(value)) for (const member of value) pending.push(member);
    else if (startsWith(fields._type, 'https://in-toto.io/Statement/'))
      yield* [entries.take(statement, value, line) ?? []].flat();
    else if (startsWith(fields.payloadType, 'application/vnd.in-toto'))
      pending.push(entries.attempt(() => decode(fields.payload, line)));
    else for (const key of WRAPPER_KEYS) pending.push(fields[key]);
  }
}

function startsWith(value: unknown, start: string): boolean {
  return typeof value === 'string' && value.startsWith(start);
}

function decode(payload: unknown, line: number): unknown {
  const json = Buffer.from(typeof payload === 'string' ? payload : '', 'base64').toString();
  if (isNestedPast(json, limitOf('nesting'))) throw new LimitError('nesting', line);
  try {
    return JSON.parse(json);
  } catch {
    throw ParseError.malformed("the envelope's payload is not JSON in base64", line);
  }
}
