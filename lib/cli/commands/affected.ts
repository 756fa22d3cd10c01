import { text } from 'node:stream/consumers';
import type { Command } from 'commander';
import { impactHeadline } from '@/lib/api/impact-text';
import { parseChangedPaths } from '@/lib/commits/changed-paths';
import { countOf } from '@/lib/text/wording';
import { Connection } from '../connection';
import { askAffected, impactSince } from '../impact-since';
import { affectedMarkdown } from '../markdown';
import { markdownOption, queryCommand, repeated, type QueryOptions } from '../options';
import { printJson, printLines, printNames, printNote, printTable } from '../output';

interface AffectedFlags extends QueryOptions {
  base?: string;
  strict?: boolean;
  tests?: boolean;
  without?: string[];
  explain?: boolean;
  markdown?: boolean;
}

export function addAffectedCommand(program: Command): void {
  queryCommand(
    program,
    'affected [path...]',
    'list the targets that a change affects; "-" reads paths from standard input',
  )
    .option('--base <ref>', 'find what changed since the merge base with this branch or commit')
    .option('--strict', 'count a path that is in no target as affecting everything')
    .option('--tests', 'list only tests')
    .option('--without <type>', 'do not follow edges of this type, such as dev; may be repeated', repeated)
    .option('--explain', 'print the owners and the chain beside each target')
    .addOption(markdownOption())
    .action(affected);
}

async function affected(given: string[], flags: AffectedFlags, command: Command): Promise<void> {
  const { snapshot, base, strict, without, tests } = flags;
  if (given.length === 0 && !base) command.error('error: give the changed paths, or --base');
  const piped = given.includes('-') ? parseChangedPaths(await text(process.stdin)) : [];
  const paths = [...given.filter((path) => path !== '-'), ...piped];
  const connection = new Connection(flags);
  const isPlain = !flags.json && !flags.markdown && !flags.explain;
  const params = { paths, snapshot, strict, without, test: tests, labels: isPlain || undefined };
  const answer = await (base ? impactSince(connection, base, params) : askAffected(connection, params));
  if (flags.json) return printJson(answer);
  if (flags.markdown) return printLines(affectedMarkdown(answer));
  const { items, everything, unmatched, notes, removedCount } = answer;
  const global = new Set(everything.map(({ path }) => path));
  if (flags.explain) {
    printTable(
      items.map(({ label, owners, via }) => [label, owners.join(' ') || '-', via.filter(Boolean).join(' <- ')]),
    );
    const reasons = items.flatMap(({ via: [path], reason }) =>
      reason && path && !global.has(path) ? `${path}: ${reason}` : [],
    );
    for (const line of new Set(reasons)) printNote(line);
  } else printNames(answer.labels ?? items.map(({ label }) => label));
  for (const { path, reason } of everything) printNote(`${path} may affect everything. ${reason}`);
  for (const path of unmatched) printNote(`No target has ${path}`);
  for (const note of notes) printNote(note);
  if (removedCount > 0) printNote(`The change removes ${countOf(removedCount, 'target')}.`);
  if (everything.length + unmatched.length + notes.length > 0) printNote(`${impactHeadline(answer)}.`);
}
