/** An operator, a quoted string, an escaped character, plain text, or space. */
const PIECE = /([;&|()]+|[{}](?= |$))|'([^']*)'|"([^"]*)"|\\(.)|([^\s;&|()'"\\]+)|\s+/g;
const KEYWORD = /^(?:then|else|do|sudo|\w+=.*|(?:.*\/)?(?:ba|da)?sh)$/;

/** Splits an echoed recipe line into commands and words, dropping anything before each program's name. */
export function splitCommands(text: string): string[][] {
  const commands: string[][] = [[]];
  let word: string | undefined;
  for (const [, operator, single, double, escaped, plain] of `${text} `.matchAll(PIECE)) {
    const piece = single ?? double ?? escaped ?? plain;
    if (piece !== undefined) {
      word = (word ?? '') + piece;
      continue;
    }
    const words = commands.at(-1)!;
    if (word !== undefined && (words.length > 0 || !KEYWORD.test(word))) words.push(word);
    word = undefined;
    if (operator) commands.push([]);
  }
  return commands.filter((words) => words.length > 0);
}

export interface CopyArguments {
  /** The letters of the short options. */
  flags: string;
  operands: string[];
  /** The value of -t. */
  targetFolder?: string;
}

const LONG_OPTIONS = new Map([
  ['--mode', '-m'],
  ['--owner', '-o'],
  ['--group', '-g'],
  ['--suffix', '-S'],
  ['--target-directory', '-t'],
  ['--no-target-directory', '-T'],
  ['--directory', '-d'],
  ['--symbolic', '-s'],
]);

/** The arguments of install, cp, ln or mkdir, which agree on the options that take a value. */
export function readArguments(words: string[]): CopyArguments {
  const result: CopyArguments = { flags: '', operands: [] };
  for (let at = 0; at < words.length && !/^\d?[<>]/.test(words[at]!); at++) {
    const word = words[at]!.replace(/^(--[\w-]*)=?(.*)/, (_, name: string, value: string) =>
      LONG_OPTIONS.has(name) ? LONG_OPTIONS.get(name)! + value : '-',
    );
    const [option, flags = '', valued, attached] = /^-([^mogSt]*)([mogSt])?(.*)/.exec(word) ?? [];
    if (option === undefined) result.operands.push(word);
    result.flags += flags;
    const value = valued && (attached || words[++at]);
    if (valued === 't') result.targetFolder = value;
  }
  return result;
}
