/** What `scons` prints: a build log, the trees of `--tree`, or both in one file. */
import type { Format, Input, Output } from '../format';
import { ParseError } from '../parse-error';
import { mayBeBuildLog } from '../reading/compile-log';
import { DeferredLog } from '../reading/deferred-log';
import { SCONS_SIGN, SconsLogReader } from './log-reader';
import { TreeReader } from './tree-reader';

/** Maven and npm draw trees with the same characters, but put a space before each name. */
const TREE_SIGN = /^\[[ERbBSPACNH ]{9}\](?:\+-|└─)|^(?:\+-|└─┬)[^\s-].*\n {2}(?:\+-|[├└]─[┬─]?)[^\s┬─-]/m;
/** Under -Q, an exception in a build script is all that is printed. */
const SCRIPT_FAULT = /^ {2}File ".*SCons(?:truct|cript)", line \d+/m;
/** An export of a tree says this too, and is not a build. */
const UP_TO_DATE = /^scons: `.+' is up to date\.$/;

async function parse(input: Input, output: Output): Promise<void> {
  const tree = new TreeReader();
  const log = new DeferredLog(() => new SconsLogReader(output));
  let endsInTree = false;
  for await (const batch of input.lines()) {
    for (const line of batch) {
      // The tree stays out of the stored log: it grows with the number of paths through the graph.
      endsInTree = tree.take(line.text);
      if (endsInTree) continue;
      if (SCONS_SIGN.test(line.text) && !UP_TO_DATE.test(line.text)) log.start();
      log.take(line);
    }
  }
  if (endsInTree && log.reader?.awaitsClosingLine)
    throw ParseError.truncated('inside a tree, before the closing line of the build');
  if (tree.isEmpty) log.start();
  else tree.finish(output);
  log.reader?.finish();
}

export const sconsTree: Format = {
  id: 'scons-tree',
  title: 'Dependency tree',
  command: 'scons -Q -n --tree=prune,status > tree.txt',
  gives: ['graph', 'files'],
  versionsTried: '4.4',
  looseness: 1,
  detect: (probe) => TREE_SIGN.test(probe.head) && mayBeBuildLog(probe),
  parse,
};

export const sconsLog: Format = {
  id: 'scons-log',
  title: 'Build log',
  command: 'scons --debug=explain,time > scons.log 2>&1',
  gives: ['builds'],
  versionsTried: '4.4',
  looseness: 2,
  console: {
    starts: /^scons: (?:Reading SConscript|Building targets)/,
    ends: /^scons: (?:done building|building terminated)/,
  },
  detect: (probe) => (SCONS_SIGN.test(probe.head) || SCRIPT_FAULT.test(probe.head)) && mayBeBuildLog(probe),
  parse,
};
