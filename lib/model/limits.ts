/** What one import may take. Each default lies well above real exports, and a variable of the server changes it. */
import { Refusal } from './errors';
import { formatCount } from './wording';

export const LIMITS = {
  uploadMb: { variable: 'BUILDATLAS_MAX_UPLOAD_MB', standard: 16_384, unit: 'MB', of: 'an upload' },
  expandedMb: { variable: 'BUILDATLAS_MAX_EXPANDED_MB', standard: 65_536, unit: 'MB', of: 'an upload, once unpacked' },
  files: {
    variable: 'BUILDATLAS_MAX_FILES',
    standard: 2_000_000,
    unit: 'files',
    of: 'an upload, with those in its archives',
  },
  packing: {
    variable: 'BUILDATLAS_MAX_PACKING',
    standard: 8,
    unit: 'levels',
    of: 'archives and compression in one another',
  },
  nesting: { variable: 'BUILDATLAS_MAX_NESTING', standard: 1000, unit: 'levels', of: 'nesting in JSON and XML' },
  lineMb: { variable: 'BUILDATLAS_MAX_LINE_MB', standard: 256, unit: 'MB', of: 'one line, JSON value or event' },
  importMb: { variable: 'BUILDATLAS_IMPORT_MB', standard: 4096, unit: 'MB', of: 'memory for one import' },
  runningImports: {
    variable: 'BUILDATLAS_RUNNING_IMPORTS',
    standard: 2,
    unit: 'imports',
    of: 'those read at once; others wait',
  },
  openImports: {
    variable: 'BUILDATLAS_MAX_IMPORTS',
    standard: 32,
    unit: 'imports',
    of: 'those arriving, waiting or being read',
  },
} as const;

export type LimitName = keyof typeof LIMITS;

export const MEGABYTE = 2 ** 20;

export function limitOf(name: LimitName): number {
  const { variable, standard } = LIMITS[name];
  const given = process.env[variable];
  if (!given) return standard;
  if (!(Number(given) > 0)) throw new Refusal('unavailable', `${variable} must be a number above 0, not "${given}".`);
  return Number(given);
}

/** `subject` is the file or the upload that went past the limit. */
export function refusePast(name: LimitName, subject: string): Refusal {
  const { variable, unit, of } = LIMITS[name];
  return new Refusal(
    'too_large',
    `${subject} is past the limit of ${formatCount(limitOf(name))} ${unit} for ${of}. ` +
      `Nothing was stored. Send less at a time, or raise ${variable} on the server.`,
  );
}
