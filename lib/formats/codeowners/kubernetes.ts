import { load } from 'js-yaml';
import { z } from 'zod';
import type { OwnershipRule } from '@/lib/model/ownership-records';
import { escapeGlob } from '@/lib/text/glob';
import { folderOf, joinPath } from '@/lib/text/paths';
import { expectModestAliases } from '../reading/yaml-aliases';
import { rankOf } from './chromium';

type Warn = (message: string) => void;

const logins = z.array(z.coerce.string()).nullish();
const ownersFile = z.object({
  approvers: logins,
  options: z.object({ no_parent_owners: z.boolean().nullish() }).nullish(),
  filters: z.record(z.string(), z.object({ approvers: logins }).nullish()).nullish(),
});
const aliasesFile = z.object({ aliases: z.record(z.string(), logins).nullish() });

function readYaml<Schema extends z.ZodType>(
  schema: Schema,
  path: string,
  text: string,
  warn: Warn,
): z.output<Schema> | undefined {
  try {
    if (text.trim() === '') return undefined;
    const document = load(text);
    expectModestAliases(document, text);
    return schema.parse(document);
  } catch {
    warn(`${path} is not valid YAML with lists of names, and was skipped.`);
    return undefined;
  }
}

/** Logins are the same in any case, and are kept in lower case. */
export function readAliases(text: string, warn: Warn): Map<string, string[]> {
  const entries = Object.entries(readYaml(aliasesFile, 'OWNERS_ALIASES', text, warn)?.aliases ?? {});
  return new Map(
    entries.map(([name, members]) => [name.toLowerCase(), (members ?? []).map((login) => login.toLowerCase())]),
  );
}

export function readKubernetesRules(
  path: string,
  text: string,
  aliases: ReadonlyMap<string, string[]>,
  warn: Warn,
): OwnershipRule[] {
  const file = readYaml(ownersFile, path, text, warn);
  const folder = folderOf(path);
  const lineOf = (words: string): number =>
    text.split('\n').findIndex((line) => line.replace(/\\\\/g, '\\').includes(words)) + 1 || 1;
  const expand = (names: string[] | null | undefined): string[] => [
    ...new Set(names?.flatMap((name) => aliases.get(name.toLowerCase()) ?? name.toLowerCase())),
  ];
  const common = {
    pattern: joinPath(folder, '**'),
    globs: [joinPath(escapeGlob(folder), '**/*')],
    rank: rankOf(folder, false),
  };

  const rules: OwnershipRule[] = [{ ...common, line: lineOf('approvers'), owners: expand(file?.approvers) }];
  for (const [filter, entry] of Object.entries(file?.filters ?? {})) {
    const globs = globsOfExpression(filter);
    if (!globs)
      warn(
        `${path}, line ${lineOf(filter)}: the filter ${filter} uses unsupported regular expression syntax, ` +
          'and was skipped.',
      );
    const fits = globs?.map((glob) => joinPath(escapeGlob(folder), glob)) ?? [];
    rules.push({
      ...common,
      line: lineOf(filter),
      pattern: joinPath(folder, filter),
      owners: globs ? expand(entry?.approvers) : [],
      fits,
    });
  }
  const final = file?.options?.no_parent_owners
    ? [{ ...common, line: lineOf('no_parent_owners'), owners: [], isFinal: true }]
    : [];
  return [...rules.filter(({ owners }) => owners.length > 0), ...final];
}

const MAX_GLOBS = 200;
/** Far longer than any hand-written expression. Megabytes would overflow the stack of the patterns below. */
const MAX_EXPRESSION_LENGTH = 10_000;
const PIECE = /\.[*+]\??|\\[^\w]|\[[^\]\\]+\]|\((?:\?:)?[^()]*\)\??|[^\\*+?{}()[\]|]/gy;

/**
 * Converts common regular expressions to globs in which `*` crosses slashes: anchors, `.`, `.*`, classes, and
 * alternatives one level deep. Running an imported expression directly could hang the server.
 */
export function globsOfExpression(expression: string): string[] | undefined {
  if (expression.length > MAX_EXPRESSION_LENGTH) return undefined;
  const alternatives = expression.match(/(?:\\.|\([^()]*\)|[^|\\])+/g) ?? [''];
  const globs = alternatives.map(globsOfSequence);
  if (globs.includes(undefined)) return undefined;
  // With no anchor, an expression may match anywhere in the path.
  const anchored = (globs as string[][]).flat().filter((glob) => !/.\0|\x01./.test(glob));
  return anchored.map((glob) => `*${glob}*`.replace('*\0', '').replace('\x01*', ''));
}

/** `^` and `$` come out as the characters 0 and 1. */
function globsOfSequence(sequence: string): string[] | undefined {
  const pieces = sequence.match(PIECE) ?? [];
  if (pieces.join('') !== sequence) return undefined;
  let globs = [''];
  for (const piece of pieces) {
    const choices = choicesOf(piece);
    if (!choices || globs.length * choices.length > MAX_GLOBS) return undefined;
    globs = globs.flatMap((start) => choices.map((choice) => start + choice));
  }
  return globs;
}

function choicesOf(piece: string): string[] | undefined {
  if (piece.startsWith('(')) {
    const inner = piece
      .replace(/^\((?:\?:)?|\)\??$/g, '')
      .split('|')
      .map(globsOfSequence);
    return inner.includes(undefined)
      ? undefined
      : [...(inner as string[][]).flat(), ...(piece.endsWith('?') ? [''] : [])];
  }
  if (piece.startsWith('[')) return [piece.replace('[^', '[!')];
  if (piece.startsWith('.')) return [piece[1] === '*' ? '*' : piece[1] === '+' ? '?*' : '?'];
  return [piece === '^' ? '\0' : piece === '$' ? '\x01' : escapeGlob(piece.at(-1)!)];
}
