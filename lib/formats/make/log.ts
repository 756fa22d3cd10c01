/** `make -w > make.log 2>&1`, for any goal: a build, `check` or `install`. GNU Make 3.81 and later. */
import type { Format, Probe } from '../format';
import { NINJA_SIGN } from '../ninja/console';
import { mayBeBuildLog } from '../reading/compile-log';
import { DeferredLog } from '../reading/deferred-log';
import { SCONS_SIGN } from '../scons/log-reader';
import { DATABASE_SIGN, DatabaseReader } from './database';
import { MakeLogReader, SPEAKER } from './log-reader';

const SIGN = new RegExp(
  [
    String.raw`^${SPEAKER}(?:(?:Entering|Leaving) directory |\*\*\* |Nothing to be done|[\`'].+' is up to date|.+ \(ignored\)$)`,
    String.raw`^[^\s:]+:\d+: \*\*\* .+ Stop\.$`,
    String.raw`^libtool: (?:compile|link|install): `,
    String.raw`^\[[ \d]{3}%\] (?:Building|Built target|Linking) `,
    String.raw`^Testsuite summary for `,
  ].join('|'),
  'm',
);
/** A script has such lines too, so they count only in a file that is named as a log. */
const INSTALL_COMMAND = /^ {0,2}(?:\/[\w/]+\/)?install -[^$\n]+$/m;
/** Dry-run commands contain variable values, so they are not stored if a database follows within this many lines. */
const HELD_LINES = 100_000;

export const makeLog: Format = {
  id: 'make-log',
  title: 'Build, check or install log',
  command: 'make -w > make.log 2>&1',
  gives: ['builds', 'files'],
  versionsTried: 'GNU Make 4.3, Automake 1.16, Libtool 2.4',
  looseness: 2,
  console: {
    starts:
      /^(?:g?make\[\d+\]: Entering directory |libtool: (?:compile|link): |\[[ \d]{3}%\] (?:Building|Built target) )/,
    ends: /^(?:g?make(?:\[1\])?: Leaving directory |g?make: \*\*\* |\[100%\] Built target )/,
    resumes: /^g?make(?:\[\d+\])?: /,
    alsoReads: ['ctest-log'],
  },
  detect: (probe) => isMakeInCharge(probe) && mayBeBuildLog(probe),

  /** The output of `make -pn` looks like a log where its commands fill more than a detector sees. */
  async parse(input, output) {
    const log = new DeferredLog(() => new MakeLogReader(output));
    let database: DatabaseReader | undefined;
    for await (const batch of input.lines()) {
      for (const line of batch) {
        if (!database && DATABASE_SIGN.test(line.text)) database = new DatabaseReader(output);
        (database ?? log).take(line);
        if (!database && line.number === HELD_LINES) log.start();
      }
    }
    if (database) database.finish();
    else log.start().finish();
  },
};

/** Ninja and SCons may run make. The tool that prints first is the outer one. */
function isMakeInCharge({ head, name }: Probe): boolean {
  const start = head.search(SIGN);
  if (start < 0 && !(name.endsWith('.log') && INSTALL_COMMAND.test(head))) return false;
  const before = start < 0 ? head : head.slice(0, start);
  return !NINJA_SIGN.test(before) && !SCONS_SIGN.test(before);
}
