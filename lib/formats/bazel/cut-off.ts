import type { Input, Output } from '../format';
import { ParseError } from '../parse-error';

/** A killed Bazel leaves a partial record, but the earlier ones are usable. Returns whether the file was truncated. */
export async function readUntilCut(
  reading: Promise<void>,
  hasRecords: () => boolean,
  input: Input,
  output: Output,
): Promise<boolean> {
  try {
    await reading;
    return false;
  } catch (error) {
    if (!(error instanceof ParseError && error.code === 'truncated_input' && hasRecords())) throw error;
    const where = error.line === undefined ? '' : ` on line ${error.line}`;
    output.warn(`${input.name} ends in the middle of a record${where}. The records before it were kept.`);
    return true;
  }
}
