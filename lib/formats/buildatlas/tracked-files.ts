/** `git ls-files`, with or without `-z`. */
import { parseChangedPaths } from '@/lib/model/changed-paths';
import { baseNameOf } from '@/lib/model/paths';
import type { Format } from '../format';
import { readWholeBytes, readWholeText } from '../reading/whole-text';

export const trackedFiles: Format = {
  id: 'tracked-files',
  title: 'The files of the repository',
  command: 'git ls-files > tracked-files.txt',
  gives: ['rules'],
  versionsTried: 'git 2',
  // Bare paths could be a list of anything, so here the file's name has to tell.
  detect: ({ name, head }) =>
    /^(?:tracked[-_]files|(?:git[-_])?ls[-_]files)(?:\.txt)?$/.test(baseNameOf(name)) && head.trim() !== '',

  async parse(input, output) {
    // The decoded text has lost its NULs, which here part the paths.
    const hasNuls = input.headBytes.includes(0) && !input.head.includes('\n');
    const text = hasNuls ? (await readWholeBytes(input)).toString() : await readWholeText(input);
    output.trackedFiles(parseChangedPaths(text));
  },
};
