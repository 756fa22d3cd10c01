import { Option, type Command } from 'commander';
import type { Build } from '@/lib/api/builds';
import type { ItemOf } from '@/lib/api/contract';
import { pagePath } from '@/lib/api/links';
import { formatDuration, shortCommit } from '@/lib/text/wording';
import { Connection } from '../connection';
import { clientCommand, wholeNumberUpTo, type ClientOptions } from '../options';
import { printJson, printLines, printNote, printTable } from '../output';

interface BuildsFlags extends ClientOptions {
  outcome?: Build['outcome'];
  branch?: string;
  limit: number;
}

export function addBuildCommands(program: Command): void {
  clientCommand(program, 'builds [id]', 'list builds, newest first; or print one with its errors and suspects')
    .addOption(new Option('--outcome <outcome>', 'only these').choices(['success', 'failure', 'incomplete', 'unknown']))
    .option('--branch <branch>', 'only this branch')
    .option('--limit <count>', 'how many', wholeNumberUpTo(10_000), 20)
    .action((id: string | undefined, flags: BuildsFlags) =>
      id === undefined ? listBuilds(flags) : showBuild(id, flags),
    );
}

function toRow({ id, outcome, running, startedAt, durationMs, branch, commit, command }: Build): string[] {
  const duration = durationMs === null ? null : formatDuration(durationMs);
  return [id, running ? 'running' : outcome, startedAt, duration, branch, commit && shortCommit(commit), command].map(
    (cell) => cell ?? '-',
  );
}

async function listBuilds(flags: BuildsFlags): Promise<void> {
  const { outcome, branch, limit } = flags;
  const answer = await new Connection(flags).call('GET builds', { outcome, branch, limit });
  if (flags.json) return printJson(answer);
  printTable(answer.items.map(toRow));
  if (answer.next) printNote(`${answer.items.length} of ${answer.total}; --limit shows more.`);
}

function suspectLines({ label, suspects, globalChanges }: ItemOf<'GET builds/{id}/causes'>): string[] {
  const changes = [...suspects, ...globalChanges.map(({ path, commits }) => ({ label: path, files: [], commits }))];
  const lines = changes.flatMap((change) => [
    `  ${change.label}`,
    ...change.files.map((path) => `    ${path}`),
    ...change.commits.map(
      ({ id, subject, author }) => `    ${shortCommit(id)} ${subject ?? ''}${author ? ` (${author})` : ''}`,
    ),
  ]);
  return lines.length > 0 ? ['', `Suspects for ${label}:`, ...lines] : [];
}

async function showBuild(id: string, flags: BuildsFlags): Promise<void> {
  const connection = new Connection(flags);
  const build = await connection.call('GET builds/{id}', { id });
  if (flags.json) return printJson(build);
  const errors = await connection.callAll('GET builds/{id}/problems', { id, severity: 'error' });
  const causes =
    build.steps.failure > 0 ? (await connection.call('GET builds/{id}/causes', { id, limit: 5 })).items : [];
  printTable([toRow(build)]);
  printLines([
    ...errors.items.flatMap(({ message }) => ['', message]),
    ...causes.flatMap(suspectLines),
    '',
    connection.url + pagePath(connection.project, `builds/${id}`),
  ]);
}
