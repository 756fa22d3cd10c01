import { limitOf, MEGABYTE } from '@/lib/model/limits';

/** Thrown by a reader, and the pipeline adds the file's name. It is no `Fault`, since a parser may forgive those. */
export class PastLimit extends Error {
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
