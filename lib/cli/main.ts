/** The `buildatlas` command. It is bundled to dist/cli.js. */
import { Command, CommanderError } from 'commander';
import { ApiError } from '@/lib/api/client';
import { codeOf, Refusal } from '@/lib/model/errors';
import { version } from '@/package.json';
import { addBuildCommands } from './commands/builds';
import { addChangeCommands } from './commands/changes';
import { addCheckCommand } from './commands/check';
import { addFileCommands } from './commands/files';
import { addGraphCommands } from './commands/graph';
import { addImportCommands } from './commands/import';
import { addRunCommand } from './commands/run';
import { addScanCommands } from './commands/scan';
import { addServeCommand } from './commands/serve';
import { failWith } from './output';

const WRONG_USAGE = 2;

// A reader such as `head` that has had enough is no failure.
process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? 0 : 1));

const program = new Command('buildatlas')
  .description('Who depends on this, what produced this file, who owns it, and what happened in our builds.')
  .version(version)
  .enablePositionalOptions()
  .exitOverride();
for (const add of [
  addServeCommand,
  addScanCommands,
  addImportCommands,
  addRunCommand,
  addGraphCommands,
  addChangeCommands,
  addFileCommands,
  addBuildCommands,
  addCheckCommand,
]) {
  add(program);
}

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  else if (error instanceof ApiError || error instanceof Refusal) failWith(error.message);
  else if (error instanceof Error && 'path' in error) {
    failWith(`Could not read ${String(error.path)}: ${/^\w+: ([^,]+)/.exec(error.message)?.[1] ?? error.message}.`);
  } else throw error;
}
