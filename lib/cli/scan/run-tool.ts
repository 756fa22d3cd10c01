import { closeSync, mkdirSync, openSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import crossSpawn from 'cross-spawn';
import { SCRATCH, type Gap, type RunStep } from '@/lib/formats/scan-plan';
import { codeOf } from '@/lib/runtime/errors';

export interface ToolFailure extends Gap {
  /** What the tool said went wrong. */
  errorLines: string[];
  isMissing?: boolean;
  /** The tool's partial output is still useful. */
  isPartial?: boolean;
}

const ERROR_LINE =
  /^(?:\[ERROR\] (?!To see|Re-run|For more|After corr)\w|\* What went wrong:|ERROR\b|error\b|fatal\b|CMake Error|\S+: \*\*\*|.*:\d+: \*\*\*)/;
const MAX_ERROR_LINES = 10;
const LAST_LINES = 5;
const FIX_AND_RETRY = 'Fix what it reported, and scan again.';

/** Its output goes to the file `saved`. `scratch` is an empty folder. */
export function runTool(step: RunStep, root: string, scratch: string, saved: string): ToolFailure | undefined {
  for (const file of step.scratch?.create ?? []) {
    mkdirSync(dirname(join(scratch, file)), { recursive: true });
    writeFileSync(join(scratch, file), '');
  }
  for (const [name, text] of Object.entries(step.scratchFiles ?? {})) writeFileSync(join(scratch, name), text);
  const fill = (word: string): string => (word.startsWith(SCRATCH) ? scratch + word.slice(SCRATCH.length) : word);
  const [program = '', ...args] = step.run.map(fill);
  const { NODE_ENV, PATH } = process.env;
  const output = openSync(saved, 'w');
  // On Windows, Node by itself cannot start a .cmd file, such as those of Nx and Turborepo.
  const { status, signal, error, stderr } = crossSpawn.sync(program, args, {
    cwd: join(root, step.in ?? ''),
    env: {
      ...(step.hidesEnvironment ? { NODE_ENV, PATH, LC_ALL: 'C' } : process.env),
      ...Object.fromEntries(Object.entries(step.environment ?? {}).map(([name, value]) => [name, fill(value)])),
    },
    stdio: ['ignore', output, 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  closeSync(output);

  if (codeOf(error) === 'ENOENT') {
    const remedy = step.ifMissing ?? `Install ${program}, and scan again.`;
    return { reason: `${program} is not installed.`, remedy, errorLines: [], isMissing: true };
  }
  if (error) return { reason: `${program} could not be started.`, remedy: FIX_AND_RETRY, errorLines: [error.message] };
  const isEmpty = statSync(saved).size === 0;
  const said = step.mixesErrors && status !== 0 ? readFileSync(saved, 'utf8') + stderr : stderr;
  const errorLines = pickErrorLines(said);
  if (status === 0)
    return isEmpty && !step.mayPrintNothing
      ? { reason: `${program} printed nothing.`, remedy: FIX_AND_RETRY, errorLines }
      : undefined;
  const known = step.knownFailures?.find(([pattern]) => pattern.test(said))?.[1];
  const isPartial = !isEmpty && status !== null && step.alsoFine?.includes(status);
  return {
    reason: `${program} ended with ${status ?? signal}.`,
    remedy: FIX_AND_RETRY,
    ...known,
    errorLines,
    isPartial,
  };
}

/** The lines that the tool marks as errors, since its last lines are often only progress. */
export function pickErrorLines(stderr: string): string[] {
  const lines = stderr.split(/\r?\n/).filter((line) => line.trim() !== '');
  // A heading such as CMake's ends in a colon, and the message follows it.
  const errors = lines.flatMap((line, at) =>
    ERROR_LINE.test(line) ? lines.slice(at, at + (line.endsWith(':') ? 2 : 1)) : [],
  );
  const distinct = [...new Set(errors)];
  if (distinct.length === 0) return lines.slice(-LAST_LINES);
  const more = distinct.length - MAX_ERROR_LINES;
  return [...distinct.slice(0, MAX_ERROR_LINES), ...(more > 0 ? [`And ${more} more.`] : [])];
}
