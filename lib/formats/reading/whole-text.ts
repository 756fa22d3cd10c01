import type { Input } from '../format';
import { maxPieceLength, LimitError } from '../limit-error';

/** For formats whose files are small by nature. */
export async function readWholeText(input: Input): Promise<string> {
  return (await gather(input.text())).join('');
}

export async function readWholeBytes(input: Input): Promise<Buffer> {
  return Buffer.concat(await gather(input.bytes()));
}

async function gather<Piece extends string | Buffer>(source: AsyncIterable<Piece>): Promise<Piece[]> {
  const pieces: Piece[] = [];
  let room = maxPieceLength();
  for await (const piece of source) {
    room -= piece.length;
    if (room < 0) throw new LimitError('lineMb');
    pieces.push(piece);
  }
  return pieces;
}
