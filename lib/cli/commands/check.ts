import type { Command } from 'commander';
import { pagePath } from '@/lib/api/links';
import { countOf } from '@/lib/model/wording';
import { Connection } from '../connection';
import { violationsMarkdown } from '../markdown';
import { markdownOption, queryCommand, type QueryOptions } from '../options';
import { printJson, printLines, printNote } from '../output';

interface CheckFlags extends QueryOptions {
  base?: string;
  markdown?: boolean;
}

export function addCheckCommand(program: Command): void {
  queryCommand(program, 'check', 'list the violations of the rules, and exit 1 if any is an error')
    .option('--base <ref>', 'list, and fail on, only those that this commit or branch did not have')
    .addOption(markdownOption())
    .action(async (flags: CheckFlags) => {
      const { base, snapshot } = flags;
      const connection = new Connection(flags);
      const answer = await connection.callAll('GET violations', {
        snapshot,
        base,
        new: base === undefined ? null : true,
      });
      const errorCount = answer.items.filter(({ severity }) => severity === 'error').length;
      const summary = `${countOf(errorCount, 'error')} and ${countOf(answer.total - errorCount, 'warning')}${base === undefined ? '' : ' that are new'}`;
      if (flags.json) printJson(answer);
      else if (flags.markdown)
        printLines(
          violationsMarkdown(
            answer.items,
            summary,
            connection.url + pagePath(connection.project, 'rules', { snapshot, base }),
          ),
        );
      else {
        printLines(
          answer.items.map(
            ({ severity, rule, label, message, path }) =>
              `${severity}: ${rule}: ${label} ${message}${path.length > 2 ? ` (${path.join(' -> ')})` : ''}`,
          ),
        );
        printNote(`${summary}.`);
      }
      if (errorCount > 0) process.exitCode = 1;
    });
}
