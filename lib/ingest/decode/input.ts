/** Decoding happens here, once, so that no parser has to know how a file was saved. */
import type { Input, Line } from '@/lib/formats/format';
import { TerminalLines } from '@/lib/formats/reading/terminal-lines';
import { stripEscapes } from '@/lib/text/ansi';
import type { ByteStream } from '../unpack/byte-stream';
import { createDecoder } from './charset';
import { findCiStamp, revealStamps } from './ci-stamps';

/** Text is cleaned in whole lines, except that a line longer than this is passed on in pieces. */
const MAX_HELD_CHARACTERS = 1 << 20;
/** V8 asks the system for fresh memory for each string above 128 KB, which takes longer than decoding it. */
const PIECE_BYTES = 96 * 1024;

export function createInput(name: string, headBytes: Buffer, stream: ByteStream): Input {
  const decodedHead = createDecoder(headBytes)(headBytes);
  // Classic Mac files end their lines with a carriage return alone.
  const lineEnd = decodedHead.includes('\n') || !/\r./s.test(decodedHead) ? /(?<!\r)\r+\n/g : /\r\n?/g;
  const tidy = (text: string): string => {
    const visible = text.includes('\0') || text.includes('\ufeff') ? text.replace(/\0|^\ufeff/gm, '') : text;
    return revealStamps(visible.includes('\r') ? visible.replace(lineEnd, '\n') : visible);
  };
  const stamp = findCiStamp(tidy(decodedHead));
  const plain = (text: string): string => stripEscapes(stamp ? text.replace(stamp, '') : text);

  async function* styledText(): AsyncGenerator<string> {
    const decode = createDecoder(headBytes);
    let held = '';
    try {
      for await (const piece of inPieces(stream)) {
        const text = decode(piece);
        const cut = text.lastIndexOf('\n') + 1 || (held.length > MAX_HELD_CHARACTERS ? text.length : 0);
        const whole = cut > 0 ? held + text.slice(0, cut) : '';
        held = cut > 0 ? text.slice(cut) : held + text;
        if (whole) yield tidy(whole);
      }
    } catch (error) {
      yield tidy(held);
      throw error;
    }
    yield tidy(held + decode(Buffer.alloc(0)));
  }

  return {
    name,
    headBytes,
    head: plain(tidy(decodedHead)),
    bytes: () => stream,
    async *text() {
      for await (const piece of styledText()) yield plain(piece);
    },
    lines: () => splitLines(styledText(), stamp),
  };
}

async function* inPieces(stream: ByteStream): ByteStream {
  for await (const chunk of stream)
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) yield chunk.subarray(at, at + PIECE_BYTES);
}

async function* splitLines(pieces: AsyncIterable<string>, stamps: RegExp | undefined): AsyncGenerator<Line[]> {
  let number = 0;
  const batch: Line[] = [];
  const lineStart = stamps && new RegExp(stamps.source);
  const terminal = new TerminalLines((whole) => {
    const stamp = lineStart?.exec(whole)?.[0];
    const styled = stamp ? whole.slice(stamp.length) : whole;
    batch.push({ number: ++number, text: stripEscapes(styled), styled, stamp });
  });
  try {
    for await (const piece of pieces) {
      terminal.write(piece);
      yield batch.splice(0);
    }
  } catch (error) {
    // The text before a truncation is still a usable log.
    terminal.end();
    yield batch;
    throw error;
  }
  terminal.end();
  yield batch;
}
