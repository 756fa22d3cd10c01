import type { Probe } from '../format';
import { VARINT_PATTERN } from '../reading/protobuf-wire';

/** Enough for the tags and lengths that open a file, and its first few records where those are tiny. */
const SIGNATURE_BYTES = 256;

/** A regular expression for bytes read as Latin-1, in which `#` stands for a varint. */
export function bytePattern(source: string): RegExp {
  return new RegExp(source.replaceAll('#', `(?:${VARINT_PATTERN})`));
}

export function startsWith({ headBytes }: Probe, pattern: RegExp): boolean {
  return pattern.test(headBytes.toString('latin1', 0, SIGNATURE_BYTES));
}
