/** The `buildatlas` command. It is bundled to dist/cli.js. */
import { CommanderError } from 'commander';
import { ApiError } from '@/lib/api/client';
import { codeOf, Refusal } from '@/lib/model/errors';
import { failWith } from './output';
import { createProgram } from './program';

const WRONG_USAGE = 2;

// A reader such as `head` that has had enough is no failure.
process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? 0 : 1));

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  else if (error instanceof ApiError || error instanceof Refusal) failWith(error.message);
  else if (error instanceof Error && 'path' in error) {
    failWith(`Could not read ${String(error.path)}: ${/^\w+: ([^,]+)/.exec(error.message)?.[1] ?? error.message}.`);
  } else throw error;
}
