/** Each error names the file, the place, the cause and what to do. */
import type { Format } from '@/lib/formats/format';
import type { LimitError } from '@/lib/formats/limit-error';
import type { ParseError } from '@/lib/formats/parse-error';
import { FORMATS } from '@/lib/formats/registry';
import type { SkippedFiles } from '@/lib/model/assembled';
import { RequestError } from '@/lib/runtime/errors';
import { refusePast } from '@/lib/runtime/limits';
import { countOf, formatCount } from '@/lib/text/wording';

const WHAT_IS_READ =
  'The Imports page and "buildatlas formats" list the supported formats, with the command that exports each. ' +
  'To keep the log of any other tool, import it with format=log.';

export function refuseParseError(name: string, fault: ParseError, format?: Format): RequestError {
  const place = fault.line === undefined ? name : `${name}, line ${formatCount(fault.line)}`;
  if (fault.remedy) return new RequestError(fault.code, `${place}: ${fault.message}. ${fault.remedy}`);
  const check =
    fault.code === 'truncated_input'
      ? 'Check that it was written and copied completely'
      : 'Check that nothing else wrote into it';
  const remedy = format ? `or export it again: ${format.command}` : 'or pack it again.';
  return new RequestError(fault.code, `${place}: ${fault.message}. ${check}, ${remedy}`);
}

export function refuseLimit(name: string, { limit, line }: LimitError): RequestError {
  return refusePast(limit, line === undefined ? name : `${name}, line ${formatCount(line)},`);
}

export function refuseEmpty(name: string): RequestError {
  return new RequestError(
    'empty_input',
    `${name} is empty. An export command that fails leaves an empty file: run it again and read what it prints.`,
  );
}

export function refuseUnknown(name: string): RequestError {
  return new RequestError('unknown_format', `${name}: its first lines do not match any known format. ${WHAT_IS_READ}`);
}

export function refuseCompression(name: string, title: string): RequestError {
  return new RequestError(
    'unknown_format',
    `${name} is packed with ${title}, which is not supported. Use gzip, zstd, tar or zip.`,
  );
}

export function refuseNothingKnown({ count, names }: SkippedFiles): RequestError {
  if (count === 0) return new RequestError('empty_input', `The upload is empty: it holds no files. ${WHAT_IS_READ}`);
  const examples = names.slice(0, 3).join(', ') + (count > 3 ? ', ...' : '');
  return new RequestError(
    'unknown_format',
    `No known format among ${countOf(count, 'file')} (${examples}). ${WHAT_IS_READ}`,
  );
}

export function refuseNothingFound(names: string[], warning?: string): RequestError {
  return new RequestError(
    'empty_input',
    `${names.join(', ')}: the export is empty, with no target or build in it. Check the pattern that the command was given.${warning ? ` ${warning}` : ''}`,
  );
}

export function refuseFormatName(id: string): RequestError {
  return new RequestError(
    'bad_request',
    `There is no format "${id}". Choose from ${FORMATS.map((format) => format.id).join(', ')}.`,
  );
}
