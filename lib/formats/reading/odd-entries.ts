import { countOf, formatCount } from '@/lib/text/wording';
import type { Input, Output } from '../format';
import { ParseError } from '../parse-error';

/** An invalid entry in a build's record is skipped with a warning, since the rest still shows what happened. */
export class OddEntries {
  private count = 0;
  private first: ParseError | undefined;

  readonly note = (fault: ParseError): void => {
    this.count++;
    this.first ??= fault;
  };

  /** Returns undefined if `read` finds the entry malformed. */
  try<Value>(read: () => Value): Value | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof ParseError && error.code === 'malformed_input')) throw error;
      this.note(error);
      return undefined;
    }
  }

  /** Throws the first error if nothing at all could be read. */
  report({ name }: Input, output: Output, hasRecords: boolean): void {
    if (!this.first) return;
    if (!hasRecords) throw this.first;
    const place = this.first.line === undefined ? name : `${name}, line ${formatCount(this.first.line)}`;
    const more = this.count > 1 ? `, with ${countOf(this.count - 1, 'other invalid part')}` : '';
    output.warn(`${place}: ${this.first.message}. That was skipped${more}.`);
  }
}
