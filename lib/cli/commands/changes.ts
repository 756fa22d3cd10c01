import { text } from 'node:stream/consumers';
import type { Command } from 'commander';
import { SECTION_TITLES } from '@/lib/api/change-text';
import { pagePath } from '@/lib/api/links';
import { parseChangedPaths } from '@/lib/model/changed-paths';
import { describeChange } from '../change-lines';
import { Connection } from '../connection';
import { affectedMarkdown, diffMarkdown } from '../markdown';
import {
  clientCommand,
  markdownOption,
  queryCommand,
  repeated,
  type ClientOptions,
  type QueryOptions,
} from '../options';
import { printJson, printLines, printNote, printTable } from '../output';
import { noteComparison } from '../snapshot-notes';

interface AffectedFlags extends QueryOptions {
  tests?: boolean;
  without?: string[];
  explain?: boolean;
  markdown?: boolean;
}

export function addChangeCommands(program: Command): void {
  queryCommand(
    program,
    'affected <path...>',
    'list the targets that changed files affect; "-" reads paths from standard input',
  )
    .option('--tests', 'list only tests')
    .option('--without <type>', 'do not follow edges of this type, such as dev; may be repeated', repeated)
    .option('--explain', 'print the owners and the chain beside each target')
    .addOption(markdownOption())
    .action(affected);

  clientCommand(program, 'diff [base] [head]', 'compare two snapshots (default: the newest with the one before it)')
    .option('--merge-base', 'start from where head parted from base, as a pull request does')
    .addOption(markdownOption())
    .action(diff);
}

async function affected(given: string[], flags: AffectedFlags): Promise<void> {
  const piped = given.includes('-') ? parseChangedPaths(await text(process.stdin)) : [];
  const paths = [...given.filter((path) => path !== '-'), ...piped];
  const { snapshot, without, tests } = flags;
  const answer = await new Connection(flags).callAll('POST affected', { paths, snapshot, without, test: tests });
  if (flags.json) return printJson(answer);
  if (flags.markdown) return printLines(affectedMarkdown(answer));
  if (flags.explain)
    printTable(answer.items.map(({ label, owners, via }) => [label, owners.join(' ') || '-', via.join(' <- ')]));
  else printLines(answer.items.map(({ label }) => label));
  for (const path of answer.unmatched) printNote(`No target has ${path}`);
}

async function diff(
  base: string | undefined,
  head: string | undefined,
  flags: ClientOptions & { markdown?: boolean; mergeBase?: boolean },
): Promise<void> {
  const connection = new Connection(flags);
  const limit = flags.json || flags.markdown ? 10_000 : 1;
  const answer = await connection.call('GET diff', { base, head, mergeBase: flags.mergeBase, limit });
  noteComparison(answer);
  const ends = { base: answer.base.id, head: answer.head.id };
  if (flags.json) return printJson(answer);
  if (flags.markdown) {
    return printLines(
      diffMarkdown(
        answer,
        connection.url + pagePath(connection.project, 'compare', { base: ends.base, snapshot: ends.head }),
      ),
    );
  }
  for (const [section] of SECTION_TITLES) {
    const { items } = await connection.callAll('GET diff/changes', { ...ends, section });
    printTable(items.map((change) => [section, change.change, describeChange(change, String)]));
  }
}
