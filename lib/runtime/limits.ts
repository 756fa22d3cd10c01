/**
 * Limits for one import or read. Each default is well above real exports or scales with memory, and an environment
 * variable overrides it.
 */
import { formatCount } from '@/lib/text/wording';
import { RequestError } from './errors';

export const MEGABYTE = 2 ** 20;

/** The container's memory, if that is less than the machine's. */
function memoryAtHandMb(): number {
  const machine = process.getBuiltinModule('node:os').totalmem();
  return Math.floor(Math.min(process.constrainedMemory() || machine, machine) / MEGABYTE);
}

function shareOfMemory(share: number): number {
  return Math.min(Math.floor(share * limitOf('memoryMb')), 4096);
}

export const LIMITS = {
  memoryMb: { variable: 'BUILDATLAS_MEMORY_MB', standard: memoryAtHandMb, unit: 'MB', of: 'memory for the server' },
  readMb: {
    variable: 'BUILDATLAS_READ_MB',
    standard: (): number => shareOfMemory(1 / 3),
    unit: 'MB',
    of: 'memory for one read',
  },
  readSeconds: { variable: 'BUILDATLAS_READ_SECONDS', standard: 100, unit: 'seconds', of: 'one read' },
  cacheMb: {
    variable: 'BUILDATLAS_CACHE_MB',
    standard: (): number => shareOfMemory(1 / 4),
    unit: 'MB',
    of: 'open graphs',
  },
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
  importMb: {
    variable: 'BUILDATLAS_IMPORT_MB',
    standard: (): number => shareOfMemory(0.4 / limitOf('runningImports')),
    unit: 'MB',
    of: 'memory for one import',
  },
  runningImports: {
    variable: 'BUILDATLAS_RUNNING_IMPORTS',
    standard: (): number => (limitOf('memoryMb') < 7000 ? 1 : 2),
    unit: 'imports',
    of: 'imports read at once; others wait',
  },
  liveBuilds: {
    variable: 'BUILDATLAS_MAX_LIVE_BUILDS',
    standard: 500,
    unit: 'builds',
    of: 'builds that stream at once',
  },
  openImports: {
    variable: 'BUILDATLAS_MAX_IMPORTS',
    standard: 32,
    unit: 'imports',
    of: 'imports arriving, waiting or being read',
  },
} as const;

export type LimitName = keyof typeof LIMITS;

export function limitOf(name: LimitName): number {
  const { variable, standard } = LIMITS[name];
  const given = process.env[variable];
  if (!given) return typeof standard === 'number' ? standard : standard();
  if (!(Number(given) > 0))
    throw new RequestError('unavailable', `${variable} must be a number above 0, not "${given}".`);
  return Number(given);
}

function describePast(name: LimitName, subject: string): string {
  const { unit, of } = LIMITS[name];
  return `${subject} is past the limit of ${formatCount(limitOf(name))} ${unit} for ${of}.`;
}

/** `subject` is the file or the upload that exceeded the limit. */
export function refusePast(name: LimitName, subject: string): RequestError {
  const remedy = `Nothing was stored. Send less at a time, or raise ${LIMITS[name].variable} on the server.`;
  return new RequestError('too_large', `${describePast(name, subject)} ${remedy}`);
}

export function refuseRead(name: 'memoryMb' | 'readMb' | 'readSeconds'): RequestError {
  const remedy = `Ask for less, or raise ${LIMITS[name].variable} on the server.`;
  return new RequestError('too_large', `${describePast(name, 'This request')} ${remedy}`);
}
