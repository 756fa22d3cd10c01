import type { Command } from 'commander';
import type { AnswerOf } from '@/lib/api/contract';
import { pagePath } from '@/lib/api/links';
import { nameBranch } from '@/lib/commits/branches';
import { codeOf, RequestError } from '@/lib/runtime/errors';
import { countOf } from '@/lib/text/wording';
import { Connection } from '../connection';
import { violationsMarkdown } from '../markdown';
import { markdownOption, queryCommand, type QueryOptions } from '../options';
import { printJson, printLines, printNote } from '../output';
import { currentRevision } from '../revision';
import { noteCarried, snapshotTitle } from '../snapshot-notes';

interface CheckFlags extends QueryOptions {
  base?: string;
  markdown?: boolean;
}

type Violations = AnswerOf<'GET violations'>;

export function addCheckCommand(program: Command): void {
  queryCommand(program, 'check', 'list the violations of the rules, and exit 1 if any is an error')
    .option(
      '--base <ref>',
      'list and fail on only the violations that are new since this commit, or since the merge base with this branch',
    )
    .addOption(markdownOption())
    .action(check);
}

async function check(flags: CheckFlags): Promise<void> {
  const { base, snapshot } = flags;
  const connection = new Connection(flags);
  const answer =
    base === undefined
      ? await connection.callAll('GET violations', { snapshot })
      : await findNew(connection, snapshot, base);
  const errorCount = answer.items.filter(({ severity }) => severity === 'error').length;
  if (errorCount > 0) process.exitCode = 1;
  const summary = `${countOf(errorCount, 'error')} and ${countOf(answer.total - errorCount, 'warning')}${base === undefined ? '' : ' that are new'}`;
  noteCarried(answer.snapshot);
  for (const warning of answer.warnings) printNote(`Warning: ${warning}`);
  if (flags.json) return printJson(answer);
  if (flags.markdown) {
    const ends = base === undefined ? { snapshot } : { snapshot: answer.snapshot.id, base: answer.base?.id };
    return printLines(
      violationsMarkdown(
        answer.items,
        summary,
        connection.url + pagePath(connection.project, 'rules', ends),
        answer.warnings,
      ),
    );
  }
  printLines(
    answer.items.map(
      ({ severity, rule, label, message, path }) =>
        `${severity}: ${rule}: ${label} ${message}${path.length > 2 ? ` (${path.join(' -> ')})` : ''}`,
    ),
  );
  printNote(`${summary}.`);
}

/** A snapshot is never compared with itself, because that check would always pass. */
async function findNew(connection: Connection, given: string | undefined, base: string): Promise<Violations> {
  const ask = (snapshot: string | undefined, since: string | undefined): Promise<Violations> =>
    connection.callAll('GET violations', { snapshot, base: since, new: true });
  const isOwnBase = (answer: Violations): boolean => answer.base?.id === answer.snapshot.id;
  const refusal = new RequestError(
    'bad_request',
    `The base "${base}" is the snapshot that is to be checked. Import the change, and name it with --snapshot.`,
  );

  let answer = await ask(given, base);
  if (isOwnBase(answer) && given === undefined) {
    const revision = currentRevision();
    const ofCheckout = revision.uncommitted ? nameBranch(revision).branch : revision.commit;
    if (ofCheckout === undefined) throw refusal;
    answer = await ask(ofCheckout, base).catch((error: unknown) => {
      throw codeOf(error) === 'unknown_snapshot' ? refusal : error;
    });
  }
  if (!isOwnBase(answer)) return answer;
  answer = await ask(answer.snapshot.id, undefined);
  if (!answer.base)
    throw new RequestError(
      'bad_request',
      `The base "${base}" is the snapshot being checked, and there is none before it.`,
    );
  printNote(
    `The base "${base}" is the snapshot being checked, ` +
      `so it is compared with the one before, ${snapshotTitle(answer.base)}.`,
  );
  return answer;
}
