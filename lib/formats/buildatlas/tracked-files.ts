/** `git ls-files`, with or without `-s` and `-z`; and `git ls-tree -r`. */
import { unquote } from '@/lib/commits/changed-paths';
import type { TrackedFile } from '@/lib/model/commit-records';
import { baseNameOf } from '@/lib/text/paths';
import type { Format } from '../format';
import { readWholeBytes, readWholeText } from '../reading/whole-text';

/** Mode, hash and merge stage; or mode, type, hash and perhaps size. */
const BEFORE_PATH = /^([0-7]{6}) (?:(blob|commit|tree) )?([\da-f]{4,64})(?: +[\d-]+)?\t/;
const PLAIN_FILE_MODE = '100644';

export const trackedFiles: Format = {
  id: 'tracked-files',
  title: 'The files of the repository',
  command: 'git ls-files -s > tracked-files.txt',
  gives: ['rules'],
  versionsTried: 'git 2',
  // Bare paths could be a list of anything, so here the file's name decides.
  detect: ({ name, head }) =>
    /^(?:tracked[-_]files|(?:git[-_])?ls[-_]files)(?:\.txt)?$/.test(baseNameOf(name)) && head.trim() !== '',

  async parse(input, output) {
    // The decoded text has lost its NULs, which here end the paths. In UTF-16, nearly every other byte is one.
    const nulCount = input.headBytes.filter((byte) => byte === 0).length;
    const isUtf16 = input.head.includes('\n') && nulCount > input.headBytes.length / 4;
    const hasNuls = nulCount > 0 && !isUtf16;
    const entries = hasNuls
      ? (await readWholeBytes(input)).toString().split('\0')
      : (await readWholeText(input)).split(/[\r\n]+/);
    const files: TrackedFile[] = [];
    for (const entry of entries) {
      const [prefix = '', mode, type, hash] = BEFORE_PATH.exec(entry) ?? [];
      // With `-z`, git prints a name as it is, with any spaces, quotes and line ends.
      const path = hasNuls ? entry.slice(prefix.length) : unquote(entry.slice(prefix.length).trim());
      // A script that becomes executable has changed.
      if (path !== '' && type !== 'tree')
        files.push({ path, hash: hash === undefined || mode === PLAIN_FILE_MODE ? hash : `${hash} ${mode}` });
    }
    output.trackedFiles(files);
  },
};
