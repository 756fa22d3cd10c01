import { Option, type Command } from 'commander';
import { DEFAULT_DAYS } from '@/lib/api/names';
import { describeBasis, describeCause, describeCut, describeEvidence, formatCost } from '@/lib/api/rebuild-text';
import type { CostBasis } from '@/lib/api/rebuilds';
import { countOf, formatDuration } from '@/lib/text/wording';
import { Connection } from '../connection';
import {
  clientCommand,
  queryCommand,
  repeated,
  wholeNumberUpTo,
  type ClientOptions,
  type QueryOptions,
} from '../options';
import { printJson, printNames, printNote, printTable } from '../output';

interface CostFlags extends QueryOptions {
  days: number;
  by?: CostBasis;
}

export function addRebuildCommands(program: Command): void {
  clientCommand(program, 'reran <id>', "print why a build's steps ran again, most expensive cause first")
    .option('--base <id>', 'the build to compare with (default: the one before)')
    .option('--steps', 'list each step')
    .action(printReruns);
  costCommand(program, 'hotspots', 'list the targets whose changes caused the most rebuilding')
    .option('--owner <owner>', 'only those of this owner', repeated)
    .option('--limit <count>', 'how many', wholeNumberUpTo(10_000), 20)
    .action(printHotspots);
  costCommand(
    program,
    'cut [from] [to]',
    'list what "from" would no longer need without that edge; or the ten best cuts',
  ).action((from: string | undefined, to: string | undefined, flags: CostFlags) =>
    from === undefined ? printBestCuts(flags) : printCut(from, to, flags),
  );
}

function costCommand(program: Command, usage: string, description: string): Command {
  return queryCommand(program, usage, description)
    .option('--days <count>', 'how far to look back', wholeNumberUpTo(3650), DEFAULT_DAYS)
    .addOption(new Option('--by <measure>', 'default: time, if any is known').choices(['time', 'targets']));
}

async function printReruns(id: string, flags: ClientOptions & { base?: string; steps?: boolean }): Promise<void> {
  const connection = new Connection(flags);
  const params = { id, base: flags.base };
  const answer = await (flags.json || flags.steps
    ? connection.callAll('GET builds/{id}/reran', params)
    : connection.call('GET builds/{id}/reran', params));
  if (flags.json) return printJson(answer);
  const time = (durationMs: number | null): string => (durationMs === null ? '-' : formatDuration(durationMs));
  printTable(
    flags.steps
      ? answer.items.map((step) => [
          step.label,
          time(step.durationMs),
          step.outputChanged === false ? 'same output' : '-',
          describeCause(step.cause),
        ])
      : answer.causes.map((cause) => [time(cause.durationMs), countOf(cause.stepCount, 'step'), describeCause(cause)]),
  );
  if (answer.basis && answer.total === 0) printNote('No step ran again.');
  if (!flags.steps && answer.causeCount > answer.causes.length)
    printNote(`${answer.causes.length} of ${answer.causeCount} causes; --steps shows all.`);
  printNote(describeBasis(answer));
}

async function printHotspots(flags: CostFlags & { owner?: string[]; limit: number }): Promise<void> {
  const { snapshot, days, by, owner, limit } = flags;
  const answer = await new Connection(flags).call('GET hotspots', { snapshot, days, by, owner, limit });
  if (flags.json) return printJson(answer);
  printTable(
    answer.items.map((spot) => [
      spot.label,
      formatCost(spot, answer.basis),
      countOf(spot.changes, 'change'),
      countOf(spot.dependents, 'dependent'),
    ]),
  );
  describeEvidence(answer).forEach(printNote);
}

async function printBestCuts(flags: CostFlags): Promise<void> {
  const { snapshot, days, by } = flags;
  const answer = await new Connection(flags).call('GET cuts', { snapshot, days, by });
  if (flags.json) return printJson(answer);
  const bound = answer.consideredCount < answer.hotspotCount ? 'at least ' : '';
  printTable(answer.items.map((cut) => [cut.from, cut.to, bound + formatCost(cut, answer.basis)]));
  describeEvidence(answer).forEach(printNote);
}

async function printCut(from: string, to: string | undefined, flags: CostFlags): Promise<void> {
  const { snapshot, days, by } = flags;
  const answer = await new Connection(flags).callAll('GET cut', { snapshot, days, by, from, to });
  if (flags.json) return printJson(answer);
  printNames(answer.items.map(({ label }) => label));
  printNote(describeCut(answer));
}
