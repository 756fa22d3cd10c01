/** `ninja -t deps`, after a build: the source and headers that the compiler read for each object. */
import { normalisePath } from '@/lib/text/paths';
import { countOf } from '@/lib/text/wording';
import type { Format } from '../format';
import { ParseError } from '../parse-error';
import { BuildFiles } from './build-files';

const HEADING = /^(\S.*): #deps (\d+), deps mtime -?\d+ \((VALID|STALE)\)$/m;
const INDENT = '    ';

export const ninjaDeps: Format = {
  id: 'ninja-deps',
  title: 'Headers of each object',
  command: 'ninja -t deps > deps.txt',
  gives: ['graph', 'files'],
  versionsTried: '1.11',
  detect: ({ head }) => head.includes(': #deps ') && HEADING.test(head),

  async parse(input, output) {
    const { files, withHeaders } = output.collector(BuildFiles);
    let label = '';
    let awaited = 0;
    let staleCount = 0;
    for await (const batch of input.lines()) {
      for (const { text, number } of batch) {
        if (awaited > 0) {
          if (text.trim() === '' || !text.startsWith(INDENT)) {
            throw ParseError.malformed(`the list for ${label} lacks ${countOf(awaited, 'path')}`, number);
          }
          files.addInput(label, normalisePath(text.slice(INDENT.length)) || '.');
          awaited--;
          continue;
        }
        const heading = HEADING.exec(text);
        if (!heading) continue;
        label = heading[1]!.replaceAll('\\', '/');
        awaited = Number(heading[2]);
        if (heading[3] === 'STALE') staleCount++;
        else withHeaders.add(label);
        files.declare(label);
      }
    }
    if (awaited > 0) throw ParseError.truncated(`${countOf(awaited, 'path')} before the end of the list for ${label}`);
    if (staleCount > 0) {
      output.warn(
        `The headers of ${countOf(staleCount, 'object')} are out of date. Build, then run ninja -t deps again.`,
      );
    }
  },
};
