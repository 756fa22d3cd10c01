/** `ninja > build.log 2>&1`, piped or captured from a terminal. */
import type { Format } from '../format';
import { mayBeBuildLog } from '../reading/compile-log';
import { ConsoleReader } from './console-reader';

/** Other tools count `[1/4]` too, but their steps end in dots or name no file. */
export const NINJA_SIGN =
  /^ninja explain: |^ninja: (?:Entering directory|build stopped|no work to do|error:|fatal:)|(?:^|\r)\[\d+\/\d+\] (?:(?:Building|Compiling) \S+ object |Linking (?:C|CXX|static|target) |(?:Generating|[A-Z_]{2,20}|\S{0,80}(?:cc|\+\+|clang)) [^\n\r]{0,300}\w[./]\w)/m;

export const ninjaConsole: Format = {
  id: 'ninja-console',
  title: 'Console log',
  command: 'ninja > build.log 2>&1',
  gives: ['builds'],
  versionsTried: '1.11, 1.13',
  looseness: 2,
  console: {
    starts:
      /^(?:ninja explain: |ninja: Entering directory|\[\d+\/\d+\] (?:(?:Building|Compiling) \S+ object |Linking (?:C|CXX|static|target) ))/,
    ends: /^(?:ninja: (?:build stopped|no work to do)|\[(?<total>\d+)\/\k<total>\] )/,
    // The output of the last step follows its line.
    alsoReads: ['ctest-log', 'make-log'],
  },
  detect: (probe) => NINJA_SIGN.test(probe.head) && mayBeBuildLog(probe),

  async parse(input, output) {
    const reader = new ConsoleReader(output);
    for await (const batch of input.lines()) for (const line of batch) reader.take(line);
    reader.finish();
  },
};
