import { Option, type Command } from 'commander';
import type { Advisory } from '@/lib/api/advisories';
import { describeStatus, describeUse, gapsOf, NOT_SCANNED, USAGE_TITLES } from '@/lib/api/advisory-text';
import type { AnswerOf, ParamsOf } from '@/lib/api/contract';
import type { Library } from '@/lib/api/libraries';
import { countOf } from '@/lib/text/wording';
import { Connection } from '../connection';
import { queryCommand, type QueryOptions } from '../options';
import { failWith, printJson, printNote, printTable, showProgress } from '../output';

interface LibraryFlags extends QueryOptions {
  several?: boolean;
  range?: string;
  allProjects?: boolean;
}

interface AdvisoryFlags extends QueryOptions {
  all?: boolean;
  owner?: string;
  allProjects?: boolean;
}

function allProjectsOption(...conflicts: string[]): Option {
  return new Option('--all-projects', 'look in every project that you may read').conflicts(['snapshot', ...conflicts]);
}

export function addLibraryCommands(program: Command): void {
  queryCommand(program, 'libraries [text]', 'list third-party libraries with their versions and direct dependents')
    .option('--several', 'only those present in several versions')
    .option('--range <range>', 'only those that may have a version in it, such as "<2.17"')
    .addOption(allProjectsOption('several'))
    .action((q: string | undefined, flags: LibraryFlags) =>
      (flags.allProjects ? listAllLibraries : listLibraries)(q, flags),
    );

  queryCommand(
    program,
    'advisories [text]',
    'list the open flaws in the imported reports, by a part of an id or a name',
  )
    .option('--all', 'also those that are fixed, ignored or cleared')
    .option('--owner <owner>', "only those that this owner's targets reach")
    .addOption(allProjectsOption('owner'))
    .action((q: string | undefined, flags: AdvisoryFlags) =>
      (flags.allProjects ? listAllAdvisories : listAdvisories)(q, flags),
    );

  queryCommand(program, 'advisory <id>', 'list the targets that reach a flaw, with their owners and chains').action(
    async (id: string, flags: QueryOptions) => {
      const answer = await new Connection(flags).callAll('GET advisory/targets', { id, snapshot: flags.snapshot });
      if (flags.json) return printJson(answer);
      printTable(
        answer.items.map(({ label, usage, owners, chain }) => [
          label,
          USAGE_TITLES[usage],
          owners.join(' '),
          chain.join(' -> '),
        ]),
      );
      if (answer.total === 0) printNote('The graph shows no first-party target that reaches it.');
    },
  );
}

async function listLibraries(q: string | undefined, flags: LibraryFlags): Promise<void> {
  const { several, range, snapshot } = flags;
  const answer = await new Connection(flags).callAll('GET libraries', { q, several, range, snapshot });
  if (flags.json) return printJson(answer);
  printTable(
    answer.items.map(({ name, versions, directDependents }) => [name, versions.join(' '), String(directDependents)]),
  );
}

/** A server that was just upgraded indexes some projects with each request. */
async function callWhenIndexed<Key extends 'GET /libraries' | 'GET /advisories'>(
  flags: QueryOptions,
  key: Key,
  params: ParamsOf<Key>,
): Promise<AnswerOf<Key>> {
  for (const connection = new Connection(flags); ;) {
    const answer = await connection.callAll(key, params);
    const { pendingCount } = answer as { pendingCount: number };
    showProgress(pendingCount > 0 ? `Indexing ${countOf(pendingCount, 'project')}` : '');
    if (pendingCount === 0) return answer;
  }
}

async function listAllLibraries(q: string | undefined, flags: LibraryFlags): Promise<void> {
  const answer = await callWhenIndexed(flags, 'GET /libraries', { q, range: flags.range });
  if (flags.json) return printJson(answer);
  const inUse = ({ versions, superseded }: Pick<Library, 'versions' | 'superseded'>): string[] =>
    versions.filter((version) => !superseded.includes(version));
  printTable(
    answer.items.map((item) => [
      ...[item.project, item.name, item.ecosystem],
      (item.inRange ?? inUse(item)).join(' ') || 'unknown',
      item.direct === null ? 'unknown' : item.direct ? 'direct' : 'indirect',
    ]),
  );
  if (answer.total === 0) printNote(`No match in ${countOf(answer.projectCount, 'project')}.`);
}

function cellsOf(flaw: Omit<Advisory, 'reachedBy'>): string[] {
  return [
    ...[flaw.id, flaw.severity, describeStatus(flaw.status), flaw.package ?? flaw.unmatched!, flaw.fixedIn ?? '-'],
    ...[describeUse(flaw), flaw.through.join(' ') || '-', flaw.owners.join(' ') || '-'],
  ];
}

async function listAdvisories(q: string | undefined, flags: AdvisoryFlags): Promise<void> {
  const { owner, snapshot } = flags;
  const answer = await new Connection(flags).callAll('GET advisories', {
    q,
    owner,
    snapshot,
    status: flags.all ? null : ['open'],
  });
  if (flags.json) printJson(answer);
  else printTable(answer.items.map(cellsOf));
  for (const gap of gapsOf(answer.coverage)) printNote(gap);
  // An empty list with exit code 0 would be mistaken for "no flaws".
  if (!answer.coverage.isScanned) failWith(`${NOT_SCANNED}.`);
}

async function listAllAdvisories(q: string | undefined, flags: AdvisoryFlags): Promise<void> {
  const answer = await callWhenIndexed(flags, 'GET /advisories', { q, status: flags.all ? null : ['open'] });
  if (flags.json) printJson(answer);
  else printTable(answer.items.map((flaw) => [flaw.project, ...cellsOf(flaw)]));
  if (answer.unscanned.length === answer.projectCount) failWith(`${NOT_SCANNED}.`);
  else if (answer.unscanned.length > 0) printNote(`${NOT_SCANNED} for: ${answer.unscanned.join(', ')}.`);
}
