/** The `buildatlas` command. It is bundled to dist/cli.js. */
import { CommanderError } from 'commander';
import { ApiError } from '@/lib/api/client';
import { codeOf, messageOf, RequestError } from '@/lib/runtime/errors';
import { failWith } from './output';
import { createProgram } from './program';

const WRONG_USAGE = 2;

function isClosedPipe(error: unknown): boolean {
  return ['EPIPE', 'ERR_STREAM_DESTROYED'].includes(codeOf(error) ?? '');
}

// A reader such as `head` closing the pipe is not an error. The command continues, since its exit code may be the
// result.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (isClosedPipe(error)) return;
    if (stream === process.stdout) failWith(`Could not write the output: ${messageOf(error)}`);
    process.exit(1);
  });
}

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  else if (error instanceof ApiError || error instanceof RequestError) failWith(error.message);
  else if (error instanceof Error && 'path' in error) {
    failWith(`Could not read ${String(error.path)}: ${/^\w+: ([^,]+)/.exec(error.message)?.[1] ?? error.message}.`);
  } else if (!isClosedPipe(error)) throw error;
}
