import { REDACTED } from './values';

const BEGIN = /-----BEGIN [A-Z\d ]{0,20}PRIVATE KEY(?: BLOCK)?-----[\\rn"',+ ]{0,10}$/;
const HEADER = /\b(?:Proc-Type|DEK-Info|Version|Comment): /;
const LONG_BASE64 = /[A-Za-z\d+/]{40}[A-Za-z\d+/=]*/g;
const LAST_BASE64 = /(?<=^|[\s"'])[A-Za-z\d+/=]{2,200}(?=(?:\\[rn])*["',+ ]{0,5}$)/;
/** The output of other jobs may interrupt a key, but a key that never ends must not hide the rest of the log. */
const MAX_STRAY_LINES = 5;

/** The body of a private key is recognisable only by the line before it. Each line may have a prefix, as in `docker build`. */
export class KeyBlocks {
  /** Undefined outside a key. */
  private prefixWords: number | undefined;
  private strayLines = 0;

  get isOpen(): boolean {
    return this.prefixWords !== undefined;
  }

  redact(line: string): string {
    const start = line.includes('PRIVATE KEY') ? line.search(BEGIN) : -1;
    if (start >= 0) {
      this.prefixWords = countWords(line.slice(0, start));
      this.strayLines = 0;
    }
    if (start >= 0 || this.prefixWords === undefined || HEADER.test(line)) return line;
    const isBare = this.strayLines <= 1 && countWords(line) <= this.prefixWords + 1;
    const long = line.replace(LONG_BASE64, REDACTED);
    const redacted = long === line && isBare ? line.replace(LAST_BASE64, REDACTED) : long;
    this.strayLines = redacted === line ? this.strayLines + 1 : 0;
    if (line.includes('-----END ') || this.strayLines > MAX_STRAY_LINES) this.prefixWords = undefined;
    return redacted;
  }
}

function countWords(text: string): number {
  return text.split(/\s+/, 100).filter(Boolean).length;
}
