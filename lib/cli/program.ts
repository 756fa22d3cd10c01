import { Command } from 'commander';
import { version } from '@/package.json';
import { addBackupCommands } from './commands/backup';
import { addBuildCommands } from './commands/builds';
import { addChangeCommands } from './commands/changes';
import { addCheckCommand } from './commands/check';
import { addFileCommands } from './commands/files';
import { addGraphCommands } from './commands/graph';
import { addImportCommands } from './commands/import';
import { addLibraryCommands } from './commands/libraries';
import { addRebuildCommands } from './commands/rebuilds';
import { addRemovalCommands } from './commands/removal';
import { addRunCommand } from './commands/run';
import { addScanCommands } from './commands/scan';
import { addServeCommand } from './commands/serve';
import { addSettingsCommand } from './commands/settings';
import { addTokenCommands } from './commands/token';

/** In the order of the help. */
const COMMANDS = [
  ...[addServeCommand, addScanCommands, addImportCommands, addRunCommand],
  ...[
    addGraphCommands,
    addLibraryCommands,
    addChangeCommands,
    addFileCommands,
    addBuildCommands,
    addRebuildCommands,
    addCheckCommand,
  ],
  ...[addSettingsCommand, addTokenCommands, addRemovalCommands, addBackupCommands],
];

export function createProgram(): Command {
  const program = new Command('buildatlas')
    .description('Who depends on this, what produced this file, who owns it, and what happened in our builds.')
    .version(version)
    .enablePositionalOptions()
    .exitOverride();
  for (const add of COMMANDS) add(program);
  return program;
}
