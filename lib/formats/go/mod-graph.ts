/** `go mod graph`. It lists every version that anything asks for; the highest of each module is the one built. */
import type { Format } from '../format';
import { ParseError } from '../parse-error';
import { GoGraph } from './go-graph';

const REQUIREMENT = /^([\w.~/-]+(?:@[\w.+-]+)?) ([\w.~/-]+@v\d+\.\d+\.\d[\w.+-]*|(?:go|toolchain)@[\w.+-]+)$/;
const PSEUDO_MODULE = /^(?:go|toolchain)@/;
/** Blank lines, and what Go says on stderr while it downloads. */
const CHATTER = /^(?:$|go: |warning: )/;

export const goModGraph: Format = {
  id: 'go-mod-graph',
  title: 'Module graph',
  command: 'go mod graph > mod-graph.txt',
  gives: ['graph'],
  versionsTried: '1.19, 1.21',
  looseness: 2,
  detect({ head }) {
    const lines = head.split('\n', 1000).filter((line) => !CHATTER.test(line));
    // The last line may be truncated.
    return (
      lines.length > 0 && lines.slice(0, Math.max(lines.length - 1, 1)).every((line) => REQUIREMENT.test(line.trim()))
    );
  },

  async parse(input, output) {
    const graph = output.collector(GoGraph);
    let broken: number | undefined;
    for await (const lines of input.lines()) {
      for (const { text, number } of lines) {
        if (CHATTER.test(text.trim())) continue;
        if (broken !== undefined)
          throw ParseError.malformed('this line must be a module followed by a module that it requires', broken);
        const [, from, to] = REQUIREMENT.exec(text.trim()) ?? [];
        if (from === undefined || to === undefined) broken = number;
        else if (!PSEUDO_MODULE.test(from))
          graph.addRequirement(from, PSEUDO_MODULE.test(to) ? undefined : to, input.name);
        if (from !== undefined && to?.startsWith('toolchain@'))
          graph.toolchains.set(from, to.slice('toolchain@'.length));
      }
    }
    if (broken !== undefined) throw ParseError.truncated('in the middle of a line', broken);
  },
};
