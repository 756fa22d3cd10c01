import type { Command } from 'commander';
import { SECTION_TITLES } from '@/lib/api/change-text';
import { pagePath } from '@/lib/api/links';
import { describeChange } from '../change-lines';
import { Connection } from '../connection';
import { diffMarkdown } from '../markdown';
import { clientCommand, markdownOption, type ClientOptions } from '../options';
import { printJson, printLines, printTable } from '../output';
import { noteComparison } from '../snapshot-notes';
import { addAffectedCommand } from './affected';

export function addChangeCommands(program: Command): void {
  addAffectedCommand(program);
  clientCommand(program, 'diff [base] [head]', 'compare two snapshots (default: the newest with the one before it)')
    .option('--merge-base', 'start from the merge base of head and base, as a pull request does')
    .addOption(markdownOption())
    .action(diff);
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
