import { isUtf8 } from 'node:buffer';
import { converted, text, type FieldType } from '../reading/protobuf-types';

/** Bazel holds a BUILD file's bytes as Latin-1, and some of its outputs encode those again: `é` comes out as `Ã©`. */
export function repairText(printed: string): string {
  if (!/[\xc2-\xf4][\x80-\xbf]/.test(printed) || /[^\0-\xff]/.test(printed)) return printed;
  const bytes = Buffer.from(printed, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : printed;
}

export const repairedText = converted(text, repairText);

/** For messages whose text is mostly not kept unchanged, such as those of a query. */
export const passingText: FieldType<string> = {
  ...repairedText,
  read: (reader) => reader.asciiText() ?? repairedText.read(reader),
};
