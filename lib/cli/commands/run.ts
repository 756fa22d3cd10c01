import { copyFileSync, existsSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { Command } from 'commander';
import { codeOf, messageOf } from '@/lib/model/errors';
import type { ImportOptions } from '@/lib/model/import-options';
import { Redactor } from '@/lib/model/redactor';
import { RUN_LOG_NAME } from '@/lib/model/run-log-name';
import type { RunNote } from '@/lib/model/run-note';
import { shellCommand } from '@/lib/model/shell';
import { checkoutRoot } from '../checkout';
import { Connection } from '../connection';
import { findLocalFiles } from '../multipart';
import { clientCommand } from '../options';
import { printNote } from '../output';
import { withEventFile } from '../run/bazel-events';
import { record } from '../run/record';
import { importOptionsOf, linkToImport, upload, withRevisionOptions, type UploadFlags } from '../upload';

/** As shells give them. */
const [CANNOT_EXECUTE, NOT_FOUND, KILLED] = [126, 127, 128];

export function addRunCommand(program: Command): void {
  withRevisionOptions(
    clientCommand(
      program,
      'run <command...>',
      'run a build with its output untouched, record it, and exit with its code',
    ),
  )
    .passThroughOptions()
    .action(async (command: string[], flags: UploadFlags) => {
      process.exitCode = await run(command[0] === '--' ? command.slice(1) : command, flags);
    });
}

async function run(given: string[], flags: UploadFlags): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), 'buildatlas-run-'));
  const ownEventFile = join(folder, 'events.json');
  const { command, eventFile } = withEventFile(given, ownEventFile);
  // Only here is the environment known, so its secrets are taken out before anything is sent.
  const redactor = new Redactor();
  for (const [name, value] of Object.entries(process.env)) redactor.learn(name, value ?? '');
  const options = { ...importOptionsOf(flags), root: checkoutRoot() };

  const startedAt = new Date();
  const ending = await record(command, join(folder, RUN_LOG_NAME), redactor).catch((error: unknown) => {
    printNote(
      `buildatlas: could not run ${given[0]}: ${codeOf(error) === 'ENOENT' ? 'no such command' : messageOf(error)}`,
    );
    return codeOf(error) === 'ENOENT' ? NOT_FOUND : CANNOT_EXECUTE;
  });
  if (typeof ending === 'number') {
    rmSync(folder, { recursive: true });
    return ending;
  }

  const { exitCode, killedBy, interruptedBy } = ending;
  const note: RunNote = {
    buildatlasRun: 1,
    tool: basename(given[0]!),
    command: redactor.text(shellCommand(...given)),
    startedAt: startedAt.toISOString(),
    durationMs: Date.now() - startedAt.getTime(),
    exitCode,
    signal: killedBy ?? (exitCode === 0 ? null : interruptedBy),
  };
  const connection = new Connection(flags);
  try {
    writeFileSync(join(folder, 'run.json'), JSON.stringify(note));
    const isFresh =
      eventFile !== undefined && existsSync(eventFile) && statSync(eventFile).ctimeMs >= startedAt.getTime();
    if (isFresh && eventFile !== ownEventFile) copyFileSync(eventFile, ownEventFile);
    const finished = await upload(connection, findLocalFiles(folder), options);
    printNote(`buildatlas: recorded at ${linkToImport(connection, { ...finished, snapshot: null })}`);
    rmSync(folder, { recursive: true });
  } catch (error) {
    printNote(`buildatlas: this build was not recorded. ${messageOf(error)}`);
    printNote(`Its log is kept. To send it later:\n  ${commandToSend(connection, folder, options)}`);
  }
  return exitCode ?? KILLED + constants.signals[killedBy!];
}

function commandToSend(
  { url, project }: Connection,
  folder: string,
  { commit = '', branch = '', pullRequest, uncommitted, url: runUrl, tag, root }: ImportOptions,
): string {
  const flags = Object.entries({
    url,
    project,
    commit,
    branch,
    'pull-request': pullRequest,
    'run-url': runUrl,
    tag,
    root,
  });
  return shellCommand(
    'buildatlas',
    'import',
    ...flags.flatMap(([name, value]) => (value === undefined ? [] : [`--${name}`, value])),
    ...(uncommitted ? ['--uncommitted'] : []),
    folder,
  );
}
