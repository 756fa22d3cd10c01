import type { Command } from 'commander';
import { Connection } from '../connection';
import { queryCommand, repeated, wholeNumberUpTo, type QueryOptions } from '../options';
import { failWith, printJson, printLines, printTable } from '../output';

interface ReachFlags extends QueryOptions {
  library?: boolean;
  depth?: number;
  edge?: string[];
  kind?: string[];
  tag?: string[];
  owner?: string[];
  folder?: string;
}

const EDGE_OPTION = ['--edge <type>', 'follow only edges of this type; may be repeated', repeated] as const;

export function addGraphCommands(program: Command): void {
  addReachCommand(program, 'deps', 'list what a target needs, nearest first');
  addReachCommand(program, 'rdeps', 'list what needs a target, nearest first');

  queryCommand(program, 'why <from> <to>', 'print a shortest chain by which one target needs another')
    .option(...EDGE_OPTION)
    .action(async (from: string, to: string, flags: ReachFlags) => {
      const answer = await new Connection(flags).call('GET path', {
        from,
        to,
        edge: flags.edge,
        snapshot: flags.snapshot,
      });
      if (flags.json) printJson(answer);
      else printLines(answer.path?.map(({ label }) => label) ?? []);
      if (!answer.path) failWith(`${from} does not depend on ${to}.`);
    });

  queryCommand(program, 'libraries [text]', 'list third-party libraries with their versions and direct dependents')
    .option('--several', 'only those present in several versions')
    .action(async (q: string | undefined, flags: QueryOptions & { several?: boolean }) => {
      const answer = await new Connection(flags).callAll('GET libraries', {
        q,
        several: flags.several,
        snapshot: flags.snapshot,
      });
      if (flags.json) printJson(answer);
      else
        printTable(
          answer.items.map(({ name, versions, directDependents }) => [
            name,
            versions.join(' '),
            String(directDependents),
          ]),
        );
    });
}

function addReachCommand(program: Command, name: 'deps' | 'rdeps', description: string): void {
  queryCommand(program, `${name} <label>`, description)
    .option('--library', 'take the label as the name of a library, with all its versions')
    .option('--depth <steps>', '1 for direct ones only (default: all)', wholeNumberUpTo(1e9))
    .option(...EDGE_OPTION)
    .option('--kind <kind>', 'list only this kind; may be repeated', repeated)
    .option('--tag <tag>', 'list only those with this tag; may be repeated', repeated)
    .option('--owner <owner>', "list only this owner's; may be repeated", repeated)
    .option('--folder <folder>', 'list only those in or below this folder')
    .action(async (label: string, flags: ReachFlags) => {
      const { depth, edge, kind, tag, owner, folder, snapshot } = flags;
      const subject = flags.library ? { library: label } : { of: label };
      const answer = await new Connection(flags).callAll(`GET ${name}`, {
        ...subject,
        depth,
        edge,
        kind,
        tag,
        owner,
        folder,
        snapshot,
      });
      if (flags.json) printJson(answer);
      else printLines(answer.items.map((item) => item.label));
    });
}
