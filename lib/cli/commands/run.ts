import { copyFileSync, existsSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { constants, devNull, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { Command } from 'commander';
import type { ImportOptions } from '@/lib/model/import-options';
import { RUN_LOG_NAME, type RunNote } from '@/lib/model/run-note';
import { codeOf, messageOf } from '@/lib/runtime/errors';
import { Redactor } from '@/lib/secrets/redactor';
import { shellCommand } from '@/lib/text/shell';
import { checkoutRoot } from '../checkout';
import { Connection } from '../connection';
import { findLocalFiles } from '../multipart';
import { clientCommand } from '../options';
import { printNote } from '../output';
import { withEventFile } from '../run/bazel-events';
import { addFailureOutput } from '../run/bazel-output';
import { LiveLog } from '../run/live-log';
import { record, type Ending } from '../run/record';
import { inTerminal } from '../run/terminal';
import { importOptionsOf, linkToImport, upload, withRevisionOptions, type UploadFlags } from '../upload';

interface RunFlags extends UploadFlags {
  terminal: boolean;
}

interface Recording {
  folder: string;
  options: ImportOptions;
}

/** The exit codes that shells use. */
const CANNOT_EXECUTE = 126;
const NOT_FOUND = 127;
const KILLED = 128;

export function addRunCommand(program: Command): void {
  withRevisionOptions(
    clientCommand(
      program,
      'run <command...>',
      'run a build with its output untouched, record it, and exit with its code',
    ),
  )
    .option('--no-terminal', "connect the build's output to a pipe, even in a terminal")
    .passThroughOptions()
    .action(async (command: string[], flags: RunFlags) => {
      process.exitCode = await run(command[0] === '--' ? command.slice(1) : command, flags);
    });
}

/** A Buildatlas failure never stops the build: the build then runs unrecorded. */
async function run(given: string[], flags: RunFlags): Promise<number> {
  let recording: Recording;
  try {
    const options = { ...importOptionsOf(flags), root: checkoutRoot() };
    recording = { options, folder: mkdtempSync(join(tmpdir(), 'buildatlas-run-')) };
  } catch (error) {
    printNote(`buildatlas: this build is not recorded. ${messageOf(error)}`);
    return record(given, devNull, new Redactor()).then(exitCodeOf, (failure: unknown) => refuseStart(given, failure));
  }
  return runAndSend(given, flags, recording);
}

function exitCodeOf({ exitCode, killedBy }: Ending): number {
  return exitCode ?? KILLED + constants.signals[killedBy!];
}

function refuseStart([program]: string[], error: unknown): number {
  const isMissing = codeOf(error) === 'ENOENT';
  printNote(`buildatlas: could not run ${program}: ${isMissing ? 'no such command' : messageOf(error)}`);
  return isMissing ? NOT_FOUND : CANNOT_EXECUTE;
}

async function runAndSend(given: string[], flags: RunFlags, { folder, options }: Recording): Promise<number> {
  const ownEventFile = join(folder, 'events.json');
  const { command, eventFile } = withEventFile(given, ownEventFile);
  // The environment is known only here, so its secrets are redacted before anything is sent.
  const redactor = new Redactor();
  for (const [name, value] of Object.entries(process.env)) redactor.learn(name, value ?? '');
  const withTerminal = flags.terminal ? inTerminal(command) : undefined;

  const tool = basename(given[0]!);
  const shown = redactor.text(shellCommand(...given));
  const { commit, branch, pullRequest, uncommitted, url, tag, root } = options;
  const filing = { commit, branch, pullRequest, uncommitted, url, tag, root };
  const live = new LiveLog(flags, join(folder, RUN_LOG_NAME), { ...filing, tool: tool.slice(0, 64), command: shown });
  const startedAt = new Date();
  const ending = await record(withTerminal ?? command, join(folder, RUN_LOG_NAME), redactor).catch((error: unknown) =>
    refuseStart(given, error),
  );
  const build = live.stop();
  if (typeof ending === 'number') {
    rmSync(folder, { recursive: true });
    return ending;
  }
  // Ctrl-C went to the build's own terminal, and shows only in its exit code.
  if (withTerminal && ending.exitCode === KILLED + constants.signals.SIGINT) ending.interruptedBy = 'SIGINT';

  const { exitCode, killedBy, interruptedBy } = ending;
  const note: RunNote = {
    buildatlasRun: 1,
    tool,
    command: shown,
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
    if (isFresh && exitCode !== 0)
      await addFailureOutput(ownEventFile, redactor).catch((error: unknown) =>
        printNote(`buildatlas: the logs of failed tests were not added. ${messageOf(error)}`),
      );
    const finished = await upload(connection, findLocalFiles(folder), { ...options, liveBuild: build });
    printNote(`buildatlas: recorded at ${linkToImport(connection, { ...finished, snapshot: null })}`);
    rmSync(folder, { recursive: true });
  } catch (error) {
    printNote(`buildatlas: this build was not recorded. ${messageOf(error)}`);
    printNote(`Its log is kept. To send it later:\n  ${commandToSend(connection, folder, options)}`);
  }
  return exitCodeOf(ending);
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
