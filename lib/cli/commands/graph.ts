import type { Command } from 'commander';
import type { AnswerOf } from '@/lib/api/contract';
import { codeOf } from '@/lib/runtime/errors';
import { countOf, formatCount } from '@/lib/text/wording';
import { Connection } from '../connection';
import { queryCommand, repeated, wholeNumberUpTo, type QueryOptions } from '../options';
import { failWith, printJson, printNames, printNote } from '../output';

interface ReachFlags extends QueryOptions {
  library?: boolean;
  depth?: number;
  edge?: string[];
  kind?: string[];
  tag?: string[];
  owner?: string[];
  folder?: string;
  limit?: number;
}

const EDGE_OPTION = ['--edge <type>', 'follow only edges of this type; may be repeated', repeated] as const;

export function addGraphCommands(program: Command): void {
  addReachCommand(program, 'deps', 'list what a target, a library, a pattern or a file needs, nearest first');
  addReachCommand(program, 'rdeps', 'list what needs a target, a library, a pattern or a file, nearest first');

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
      else printNames(answer.path?.map(({ label }) => label) ?? []);
      if (!answer.path) failWith(`${from} does not depend on ${to}.`);
    });
}

function addReachCommand(program: Command, name: 'deps' | 'rdeps', description: string): void {
  queryCommand(program, `${name} <label>`, description)
    .option('--library', 'treat the label as the name of a library, even if a target has that name')
    .option('--depth <steps>', '1 for direct ones only (default: all)', wholeNumberUpTo(1e9))
    .option(...EDGE_OPTION)
    .option('--kind <kind>', 'list only this kind; may be repeated', repeated)
    .option('--tag <tag>', 'list only those with this tag; may be repeated', repeated)
    .option('--owner <owner>', "list only this owner's; may be repeated", repeated)
    .option('--folder <folder>', 'list only those in or below this folder')
    .option('--limit <count>', 'list at most this many, nearest first (default: all)', wholeNumberUpTo(10_000))
    .action(async (label: string, flags: ReachFlags) => {
      const { depth, edge, kind, tag, owner, folder, snapshot, limit } = flags;
      const subject = flags.library ? { library: label } : { of: label };
      const asked = { ...subject, depth, edge, kind, tag, owner, folder, snapshot };
      const [connection, key] = [new Connection(flags), `GET ${name}`] as const;
      if (limit === undefined && !flags.json) {
        const all = await connection.call(`${key}/labels`, asked).catch((error: unknown) => {
          // An older server has only the paged route.
          if (codeOf(error) !== 'not_found') throw error;
        });
        if (all) printNames(all.labels);
        if (all) return flags.library ? undefined : explainSubject(label, all.subject);
      }
      const answer = await (limit === undefined
        ? connection.callAll(key, asked)
        : connection.call(key, { ...asked, limit }));
      if (flags.json) printJson(answer);
      else printNames(answer.items.map((item) => item.label));
      if (!flags.json && !flags.library) explainSubject(label, answer.subject);
      if (answer.next && !flags.json)
        printNote(`These are ${formatCount(answer.items.length)} of ${formatCount(answer.total)}.`);
    });
}

/** An older server does not send this field. */
function explainSubject(name: string, subject: AnswerOf<'GET deps'>['subject'] | undefined): void {
  if (!subject || subject.type === 'target') return;
  const targets = countOf(subject.targetCount, 'target');
  const meaning = {
    library: `a library of ${targets}`,
    pattern: `a pattern of ${targets}, not listed here`,
    source: `a source of ${targets}`,
    output: `an output of ${targets}, not listed here`,
  }[subject.type];
  printNote(`Took ${name} for ${meaning}.`);
}
