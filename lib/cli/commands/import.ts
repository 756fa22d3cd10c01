import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { Connection } from '../connection';
import { findLocalFiles } from '../multipart';
import { clientCommand, queryCommand, type ClientOptions, type QueryOptions } from '../options';
import { printJson, printTable } from '../output';
import {
  importOptionsOf,
  reportImport,
  upload,
  withPartOptions,
  withRevisionOptions,
  type UploadFlags,
} from '../upload';

export function addImportCommands(program: Command): void {
  const description = 'import files, folders and archives; "-" is standard input';
  withPartOptions(withRevisionOptions(clientCommand(program, 'import <path...>', description)))
    .option('--started-at <time>', 'when the run began, as 2026-01-31T09:30:00Z')
    .option('--format <id>', 'read the files as this format; see "buildatlas formats"')
    .option('--build <id>', "add a profile or an execution log to this build; Bazel's invocation id also works")
    .option('--root <folder>', 'the path of the checkout; it is removed from absolute source paths')
    .action(async (paths: string[], flags: UploadFlags) => {
      const connection = new Connection(flags);
      reportImport(connection, await upload(connection, paths.flatMap(findLocalFiles), importOptionsOf(flags)), flags);
    });

  queryCommand(program, 'export', 'print a whole snapshot as records that can be imported again').action(
    async (flags: QueryOptions) => {
      await pipeline(await new Connection(flags).stream('GET export', { snapshot: flags.snapshot }), process.stdout);
    },
  );

  clientCommand(program, 'formats', 'list the formats, each with the command that exports it').action(
    async (flags: ClientOptions) => {
      const answer = await new Connection(flags).callAll('GET /formats', {});
      if (flags.json) printJson(answer);
      else printTable(answer.items.map(({ id, command }) => [id, command]));
    },
  );
}
