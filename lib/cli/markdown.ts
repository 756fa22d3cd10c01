/** Summaries for a pull request. All imported text is in code spans, so it cannot add formatting or mention anyone. */
import { CHANGE_KINDS, SECTION_TITLES } from '@/lib/api/change-text';
import type { AnswerOf } from '@/lib/api/contract';
import { impactHeadline } from '@/lib/api/impact-text';
import type { Violation } from '@/lib/api/owners';
import type { Snapshot } from '@/lib/api/projects';
import { countOf, formatCount, shortCommit } from '@/lib/text/wording';
import { describeChange } from './change-lines';

/** GitHub takes 65,536 characters in a comment, which five lists of this size stay within. */
const MAX_LIST_CHARACTERS = 12_000;

export function code(text: string): string {
  const flat = text.replace(/\s/g, ' ');
  const fence = '`'.repeat(Math.max(0, ...(flat.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return fence.length > 1 ? `${fence} ${flat} ${fence}` : `\`${flat}\``;
}

function foldedList(title: string, lines: string[], total = lines.length): string[] {
  if (total === 0) return [];
  let room = MAX_LIST_CHARACTERS;
  const shown = lines.filter((line) => (room -= line.length + 3) >= 0);
  const rest = total > shown.length ? [`and ${formatCount(total - shown.length)} more`] : [];
  const items = [...shown, ...rest].map((line) => `- ${line}`);
  return ['', `<details><summary>${title} (${formatCount(total)})</summary>`, '', ...items, '', '</details>'];
}

export function affectedMarkdown(answer: AnswerOf<'POST affected'>): string[] {
  const { items, unmatched, owners, everything, notes, ignored, removedCount } = answer;
  const withReason = (isTest: boolean): string[] =>
    items
      .filter(({ test }) => test === isTest)
      .map(({ via }) => via.filter(Boolean).toReversed().map(code).join(' → '));
  return [
    `### ${impactHeadline(answer)}`,
    ...notes.flatMap((note) => ['', `Note: ${code(note)}`]),
    ...(removedCount > 0 ? ['', `It also removes ${countOf(removedCount, 'target')}.`] : []),
    ...(owners.length > 0
      ? ['', `Owners to tell: ${owners.map(({ value, count }) => `${code(value)} (${formatCount(count)})`).join(', ')}`]
      : []),
    ...foldedList(
      'Paths that may affect everything',
      everything.map(({ path, reason }) => `${code(path)}: ${code(reason)}`),
    ),
    ...foldedList('Tests', withReason(true)),
    ...foldedList('Other targets', withReason(false)),
    ...foldedList('Paths that no target has', unmatched.map(code)),
    ...foldedList('Paths that the rules file ignores', ignored.map(code)),
  ];
}

export function diffMarkdown(diff: AnswerOf<'GET diff'>, link: string): string[] {
  const nameOf = ({ commit, id }: Snapshot): string => code(commit === null ? id : shortCommit(commit));
  const sections = SECTION_TITLES.map(([name, title]) => {
    const counts = CHANGE_KINDS.map((kind) => diff[name].counts[kind]);
    const lines = CHANGE_KINDS.flatMap((kind) =>
      diff[name][kind].map((change) => `${kind} ${describeChange(change, code)}`),
    );
    return { title, counts, lines, total: counts.reduce((sum, count) => sum + count) };
  }).filter(({ total }) => total > 0);
  const heading = `### The build graph from ${nameOf(diff.base)} to ${nameOf(diff.head)}`;
  if (diff.base.id === diff.head.id) return [heading, '', 'The base and the head are the same snapshot.'];
  const carried = diff.head.carried.flatMap(({ part }) => [
    '',
    `${code(part)} was not imported for this commit, so its changes are not known.`,
  ]);
  if (sections.length === 0)
    return [heading, '', diff.editsKnown ? 'Nothing changed.' : 'Nothing changed in the graph.', ...carried];
  return [
    heading,
    ...carried,
    '',
    '| | Added | Removed | Changed |',
    '| --- | ---: | ---: | ---: |',
    ...sections.map(({ title, counts }) => `| ${[title, ...counts.map(formatCount)].join(' | ')} |`),
    ...sections.flatMap(({ title, lines, total }) => foldedList(title, lines, total)),
    '',
    `[Open in Buildatlas](${link})`,
  ];
}

export function violationsMarkdown(
  violations: Violation[],
  summary: string,
  link: string,
  warnings: string[] = [],
): string[] {
  const linesOf = (wanted: Violation['severity']): string[] =>
    violations
      .filter(({ severity }) => severity === wanted)
      .map(({ rule, label, message, owners }) =>
        [`${code(rule)}: ${code(`${label} ${message}`)}`, ...owners.map(code)].join(' '),
      );
  return [
    `### Architecture rules: ${summary}`,
    ...foldedList('Errors', linesOf('error')),
    ...foldedList('Warnings', linesOf('warning')),
    ...foldedList('Unknown names in rules', warnings.map(code)),
    '',
    `[Open in Buildatlas](${link})`,
  ];
}
