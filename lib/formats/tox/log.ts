/** `tox 2>&1 | tee tox.log`, tox 3 and 4. A run is a build, and each environment is a step. */
import type { Format } from '../format';
import { isQuoted } from '../reading/quoted';
import { LogReader } from './log-reader';

/** A long parallel run may show nothing but its spinner in what a detector sees. */
const SIGNS = [
  /^[\w.+-]+: (?:commands(?:_pre)?\[\d+\]|install_(?:deps|package\w*|requires\w*)|uv-sync)> /m,
  /^[\w.+-]+: (?:OK ✔|FAIL ✖|SKIP ⚠) in \d/m,
  /^ {2}(?:congratulations :\)|evaluation failed :\()/m,
  /^[\w.+-]+ (?:run-?tests?: commands\[\d+\] \| |(?:re)?create: .*[\\/]\.tox[\\/])/m,
  /^_{5,} summary _{5,}$/m,
  /^[⠋⠙⠹] \[\d+(?:\/\d+)?\] [\w.+-]+ \| [\w.+-]+/m,
];

export const toxLog: Format = {
  id: 'tox-log',
  title: 'Console log',
  command: 'tox 2>&1 | tee tox.log',
  gives: ['builds'],
  versionsTried: '3.28, 4.4 and later',
  looseness: 1,
  console: {
    starts: /^[\w.+-]+: (?:commands(?:_pre)?\[\d+\]|install_\w+)> /,
    ends: /^ {2}(?:congratulations :\)|evaluation failed :\()/,
  },
  detect({ head }) {
    return SIGNS.map((sign) => head.search(sign)).some((index) => index >= 0 && !isQuoted(head, index));
  },

  async parse(input, output) {
    const reader = new LogReader(output.build('tox', { role: 'log' }));
    for await (const batch of input.lines()) for (const line of batch) reader.take(line);
    reader.finish();
  },
};
