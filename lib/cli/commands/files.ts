import type { Command } from 'commander';
import { Connection } from '../connection';
import { queryCommand, type QueryOptions } from '../options';
import { failWith, printJson, printLines } from '../output';

export function addFileCommands(program: Command): void {
  queryCommand(
    program,
    'find-path <path>',
    'print "producer: path" for a path, or for a glob in which * crosses slashes',
  ).action(async (path: string, flags: QueryOptions) => {
    const answer = await new Connection(flags).callAll('GET producers', { path, snapshot: flags.snapshot });
    if (flags.json) printJson(answer);
    else printLines([...new Set(answer.items.map((item) => `${item.label}: ${item.path}`))]);
    if (answer.total === 0) failWith(`Nothing in this snapshot produces ${path}.`);
  });

  queryCommand(program, 'owners <path>', 'print the owners of a path')
    .option('--label', "take the path as a target's label")
    .action(async (path: string, flags: QueryOptions & { label?: boolean }) => {
      const subject = flags.label ? { label: path } : { path };
      const answer = await new Connection(flags).call('GET owners', { ...subject, snapshot: flags.snapshot });
      if (flags.json) printJson(answer);
      else printLines(answer.owners);
      if (answer.owners.length === 0) failWith(`Nobody owns ${path}.`);
    });
}
