import type { Command } from 'commander';
import { followImport } from '@/lib/api/follow-import';
import { pathOfImport } from '@/lib/api/links';
import type { FinishedImport } from '@/lib/api/projects';
import { countOf, formatBytes, formatShare } from '@/lib/model/wording';
import { currentBranch, currentCommit, currentRunUrl } from '../checkout';
import { Connection } from '../connection';
import { findLocalFiles, multipartBody } from '../multipart';
import { clientCommand, type ClientOptions } from '../options';
import { printJson, printLines, printNote, printTable, showProgress } from '../output';

interface ImportFlags extends ClientOptions {
  /** An empty value leaves the commit or the branch out. */
  commit?: string;
  branch?: string;
  startedAt?: string;
  runUrl?: string;
  tag?: string;
  format?: string;
}

export function addImportCommands(program: Command): void {
  clientCommand(program, 'import <path...>', 'import files, folders and archives; "-" is standard input')
    .option('--commit <commit>', 'default: from the CI system or git; "" for none')
    .option('--branch <branch>', 'default: from the CI system or git; "" for none')
    .option('--started-at <time>', 'when the run began, as 2026-01-31T09:30:00Z')
    .option('--run-url <url>', 'the page of the CI run (default: from the CI system)')
    .option('--tag <tag>', 'a word to find the builds by')
    .option('--format <id>', 'read the files as this format; see "buildatlas formats"')
    .action(async (paths: string[], flags: ImportFlags) => {
      const connection = new Connection(flags);
      const finished = await upload(connection, paths, flags).finally(() => showProgress(''));
      if (flags.json) printJson(finished);
      else report(connection, finished);
    });

  clientCommand(program, 'formats', 'list the formats, each with the command that exports it').action(
    async (flags: ClientOptions) => {
      const answer = await new Connection(flags).callAll('GET /formats', {});
      if (flags.json) printJson(answer);
      else printTable(answer.items.map(({ id, command }) => [id, command]));
    },
  );
}

async function upload(connection: Connection, paths: string[], flags: ImportFlags): Promise<FinishedImport> {
  const files = paths.flatMap(findLocalFiles);
  const totalBytes = files.reduce((sum, file) => sum + file.sizeBytes, 0);
  const body = multipartBody(files, (sent) =>
    showProgress(`Sending ${formatBytes(sent)} of ${formatBytes(Math.max(totalBytes, sent))}`),
  );
  const {
    commit = currentCommit(),
    branch = currentBranch(),
    runUrl: url = currentRunUrl(),
    startedAt,
    tag,
    format,
  } = flags;
  return followImport(
    await connection.call('POST imports', { commit, branch, url, startedAt, tag, format }, body),
    (id) => connection.call('GET imports/{id}', { id }),
    ({ state, readBytes, totalBytes }) => {
      showProgress(
        {
          waiting: 'Waiting for other imports',
          reading: `Reading ${formatShare(readBytes, totalBytes)}`,
          storing: 'Storing',
        }[state],
      );
    },
  );
}

function report({ url, project }: Connection, finished: FinishedImport): void {
  const { inputs, skipped, warnings, repeat } = finished;
  printLines(
    inputs.map(
      ({ name, format, fileCount }) => `${name}: ${format}${fileCount > 1 ? ` (${countOf(fileCount, 'file')})` : ''}`,
    ),
  );
  if (skipped.count > 0) printNote(`Skipped ${countOf(skipped.count, 'unrelated file')}.`);
  for (const warning of warnings) printNote(`Warning: ${warning}`);
  if (repeat) printNote('This was imported before, so nothing changed.');
  printLines([url + pathOfImport(project, finished)]);
}
