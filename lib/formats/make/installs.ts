/** Which file became each installed path, from the commands that `make install` echoes. */
import { getOrCreate } from '@/lib/collections/collections';
import { baseNameOf, folderOf, joinPath } from '@/lib/text/paths';
import type { BuildSink } from '../format';
import { isAbsolute, pathFromTop, resolvePath } from '../reading/build-paths';
import { readArguments, splitCommands, type CopyArguments } from './shell-commands';

interface Source {
  folder: string;
  path: string;
}

const WORTH_SPLITTING = /(?:^|[\s/])(?:g?install(?:-sh)?|cp|ln|g?mkdir|mkinstalldirs) /;
const LIBTOOL_ECHO = 'libtool: install: ';
/** Folders that a makefile expects to exist already. */
const STANDARD_FOLDER = /\/(?:s?bin|lib(?:32|64|exec)?|include|etc|share|man\d|pkgconfig)$/;
/** The log does not show how the shell expanded a variable or a wildcard. */
const UNEXPANDED = /[$*?`]/;

export class Installs {
  private readonly installed = new Map<string, Source>();
  private readonly madeFolders = new Set<string>();
  /** By folder, the make targets that libtool was asked to install. */
  private readonly libtoolOperands = new Map<string, string[]>();
  private continued = '';

  take(line: string, makeFolder: string): void {
    const text = this.continued + line;
    this.continued = text.endsWith('\\') ? text.slice(0, -1) : '';
    if (this.continued || !WORTH_SPLITTING.test(text)) return;
    const isLibtool = text.startsWith(LIBTOOL_ECHO);
    let folder = makeFolder;
    for (const words of splitCommands(isLibtool ? text.slice(LIBTOOL_ECHO.length) : text)) {
      const start = words.indexOf('--mode=install') + 1;
      if (words[0] === 'cd') folder = resolvePath(folder, words[1] ?? '');
      else if (start > 0) this.takeLibtoolCall(words.slice(start), folder);
      else this.takeCommand(baseNameOf(words[0]!), readArguments(words.slice(1)), folder, isLibtool);
    }
  }

  finish(build: BuildSink, top: string): void {
    for (const [path, source] of this.installed) {
      build.output({ path, label: pathFromTop(top, source.folder, source.path) });
    }
  }

  private takeLibtoolCall(words: string[], folder: string): void {
    const program = words.findIndex((word) => /(?:^|\/)(?:g?install(?:-sh)?|cp)$/.test(word));
    const copy = readArguments(words.slice(program + 1));
    const operands = getOrCreate(this.libtoolOperands, folder, () => []);
    for (const operand of copy.operands.slice(0, -1)) operands.push(operand);
    this.takeCommand('install', copy, folder, false);
  }

  private takeCommand(program: string, copy: CopyArguments, folder: string, isLibtool: boolean): void {
    const isInstall = /^g?install(?:-sh)?$/.test(program);
    if (/^(?:g?mkdir|mkinstalldirs)$/.test(program) || (isInstall && copy.flags.includes('d'))) {
      for (const made of copy.operands) this.addFolder(resolvePath(folder, made));
      return;
    }
    if (!isInstall && program !== 'cp' && program !== 'ln') return;
    // A copy within the build tree installs nothing, and "install the docs first" is not a command.
    const isDeliberate = isInstall && copy.flags !== '';
    const destination = copy.targetFolder ?? copy.operands.at(-1) ?? '';
    for (const [source, path] of this.copiesOf(copy, folder)) {
      if (program === 'ln') {
        const linked = this.installed.get(resolvePath(copy.flags.includes('s') ? folderOf(path) : folder, source));
        if (linked) this.installed.set(path, linked);
      } else if (isDeliberate || isAbsolute(destination)) {
        this.installed.set(path, { folder, path: isLibtool ? this.libtoolOperandOf(source, folder) : source });
      }
    }
  }

  private copiesOf({ flags, operands, targetFolder }: CopyArguments, folder: string): [source: string, path: string][] {
    const sources = targetFolder === undefined ? operands.slice(0, -1) : operands;
    const printed = targetFolder ?? operands.at(-1);
    if (!printed || UNEXPANDED.test(printed)) return [];
    const destination = resolvePath(folder, printed);
    const isKnownFolder = this.madeFolders.has(destination) || STANDARD_FOLDER.test(destination);
    const isFolder =
      targetFolder !== undefined ||
      sources.length > 1 ||
      /\/\.?$/.test(printed) ||
      (isKnownFolder && !/[DT]/.test(flags));
    return sources
      .filter((source) => !UNEXPANDED.test(source))
      .map((source) => [source, isFolder ? joinPath(destination, baseNameOf(source)) : destination]);
  }

  private addFolder(path: string): void {
    for (let made = path; made !== '' && !this.madeFolders.has(made); made = folderOf(made)) this.madeFolders.add(made);
  }

  /** libtool copies out of `.libs`: `libx.so.1.2.0` and `libx-2.a` stand for `libx.la`, and a program for its wrapper. */
  private libtoolOperandOf(source: string, folder: string): string {
    const name = baseNameOf(source);
    const stem = name.replace(/(?:\.[\d.]{1,40})?\.(?:so|a|lai|dylib|dll)\b.*/, '');
    const operands = this.libtoolOperands.get(folder) ?? [];
    for (const wanted of [name, `${stem}.la`, `${stem.replace(/-[\d.]+$/, '')}.la`]) {
      const operand = operands.findLast((candidate) => baseNameOf(candidate) === wanted);
      if (operand) return operand;
    }
    return source;
  }
}
