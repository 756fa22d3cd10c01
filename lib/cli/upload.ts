import type { Command } from 'commander';
import { followImport } from '@/lib/api/follow-import';
import { pathOfImport } from '@/lib/api/links';
import type { FinishedImport } from '@/lib/api/projects';
import { Spool } from '@/lib/ingest/spool';
import type { ImportOptions } from '@/lib/model/import-options';
import { countOf, formatBytes, formatShare } from '@/lib/text/wording';
import type { Connection } from './connection';
import { multipartBody, type LocalFile } from './multipart';
import type { ClientOptions } from './options';
import { printJson, printLines, printNote, showProgress } from './output';
import { currentRevision } from './revision';

export interface UploadFlags extends ClientOptions, Omit<ImportOptions, 'url'> {
  runUrl?: string;
}

const MAX_LISTED_INPUTS = 20;

export function withRevisionOptions(command: Command): Command {
  return command
    .option('--commit <commit>', 'default: from git or the CI system; "" for none')
    .option('--branch <branch>', 'default: from the CI system or git; "" for none')
    .option('--pull-request <number>', 'store it as the branch pr/NUMBER (default: from the CI system)')
    .option('--previous-commit <commit>', 'where the branch was before it was reset to this commit')
    .option('--uncommitted', 'store it as the branch local/BRANCH (default: if tracked files are edited, outside CI)')
    .option('--run-url <url>', 'the page of the CI run (default: from the CI system)')
    .option('--tag <tag>', 'what the builds ran on, such as linux; builds are compared within a tag');
}

/** For commands that import a graph. */
export function withPartOptions(command: Command): Command {
  return command
    .option('--part <name>', "a name for this shard of the commit's graph, so that shards are merged")
    .option('--no-carry-over', 'inherit nothing from the previous snapshot, such as its owners and rules');
}

export function importOptionsOf(flags: UploadFlags): ImportOptions {
  const { startedAt, tag, format, root, part, carryOver, build } = flags;
  const revision = currentRevision(flags);
  const url = flags.runUrl ?? revision.url;
  return {
    ...revision,
    url,
    startedAt,
    tag,
    format,
    root,
    part,
    build,
    carryOver: carryOver === false ? false : undefined,
  };
}

export async function upload(
  connection: Connection,
  files: LocalFile[],
  options: ImportOptions,
): Promise<FinishedImport> {
  const totalBytes = files.reduce((sum, file) => sum + file.sizeBytes, 0);
  // Standard input is saved to a file first, since an upload may have to be retried.
  const input = files.some(({ path }) => path === undefined) ? await Spool.create() : undefined;
  await input?.append('stdin', process.stdin);
  const body = multipartBody(files, input, (sent) =>
    showProgress(`Sending ${formatBytes(sent)} of ${formatBytes(Math.max(totalBytes, sent))}`),
  );
  try {
    return await followImport(
      await connection.call('POST imports', options, body),
      (id) => connection.call('GET imports/{id}', { id }),
      ({ state, readBytes }) =>
        showProgress(
          {
            waiting: 'Waiting for other imports',
            reading: `Reading ${formatShare(readBytes, totalBytes)}`,
            storing: 'Storing',
          }[state],
        ),
    );
  } finally {
    showProgress('');
    await input?.close();
  }
}

export function linkToImport({ url, project }: Connection, finished: FinishedImport): string {
  return url + pathOfImport(project, finished);
}

export function reportImport(connection: Connection, finished: FinishedImport, { json }: ClientOptions): void {
  if (json) return printJson(finished);
  const { inputs, skipped, warnings, repeat } = finished;
  const lines = inputs.map(
    ({ name, format, fileCount }) => `${name}: ${format}${fileCount > 1 ? ` (${countOf(fileCount, 'file')})` : ''}`,
  );
  printLines(lines.slice(0, MAX_LISTED_INPUTS));
  if (lines.length > MAX_LISTED_INPUTS) printNote(`And ${countOf(lines.length - MAX_LISTED_INPUTS, 'more input')}.`);
  if (skipped.count > 0) printNote(`Skipped ${countOf(skipped.count, 'unrelated file')}.`);
  for (const warning of warnings) printNote(`Warning: ${warning}`);
  if (repeat) printNote('This was imported before, so nothing changed.');
  printLines([linkToImport(connection, finished)]);
}
