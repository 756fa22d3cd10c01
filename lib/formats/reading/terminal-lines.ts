import { keepOnlyColours, stripEscapes } from '@/lib/text/ansi';
import { maxPieceLength, LimitError } from '../limit-error';

const CURSOR_UP = /\x1b\[(\d*)A/;
/** More lines than any progress display redraws. */
const REDRAWN_LINES = 200;

/** Returns the lines that a terminal would be left showing: text that a progress display drew over is dropped. */
export class TerminalLines {
  private readonly held: string[] = [];
  private unfinished = '';
  private releasedCount = 0;
  private readonly maxLength = maxPieceLength();

  constructor(private readonly emit: (styled: string) => void) {}

  write(text: string): void {
    const lines = text.split('\n');
    lines[0] = this.unfinished + lines[0]!;
    this.unfinished = lines.pop()!;
    for (const line of lines) this.take(line);
    this.checkLength(this.unfinished);
    if (this.held.length > 2 * REDRAWN_LINES) this.release(this.held.length - REDRAWN_LINES);
  }

  end(): void {
    this.checkLength(this.unfinished);
    if (stripEscapes(this.unfinished).trim()) this.take(this.unfinished);
    this.unfinished = '';
    this.release(this.held.length);
  }

  private checkLength(line: string): void {
    if (line.length > this.maxLength) throw new LimitError('lineMb', this.releasedCount + this.held.length + 1);
  }

  private take(line: string): void {
    this.checkLength(line);
    const pieces = line.includes('\x1b') ? line.split(CURSOR_UP) : [line];
    for (let at = 1; at < pieces.length; at += 2) {
      this.held.length = Math.max(this.held.length - Number(pieces[at] || 1), 0);
    }
    this.held.push(keepOnlyColours(afterLastReturn(pieces.at(-1)!)));
  }

  private release(count: number): void {
    this.releasedCount += count;
    for (const line of this.held.splice(0, count)) this.emit(line);
  }
}

/** A carriage return starts the line again, unless nothing visible follows it. */
function afterLastReturn(line: string): string {
  if (!line.includes('\r')) return line;
  return line.split('\r').findLast((piece) => stripEscapes(piece) !== '') ?? '';
}
