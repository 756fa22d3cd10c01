import { limitOf, MEGABYTE } from '@/lib/runtime/limits';

/** Thrown by a reader; the pipeline adds the file's name. Not a `ParseError`, since a parser may ignore those. */
export class LimitError extends Error {
  constructor(
    readonly limit: 'nesting' | 'lineMb',
    readonly line?: number,
  ) {
    super(`past the limit "${limit}"`);
  }
}

/** The most that a reader holds as one piece: bytes of binary data, or characters of text. */
export function maxPieceLength(): number {
  return Math.floor(limitOf('lineMb') * MEGABYTE);
}
