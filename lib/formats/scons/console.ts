/** What `scons` prints: a build log, the trees of `--tree`, or both in one file. */
import { Fault } from '../fault';
import type { Format, Input, Line, Output } from '../format';
import { mayBeBuildLog } from '../reading/compile-log';
import { SCONS_SIGN, SconsLogReader } from './log-reader';
import { TreeReader } from './tree-reader';

/** Maven and npm draw trees with the same characters, but put a space before each name. */
const TREE_SIGN = /^\[[ERbBSPACNH ]{9}\](?:\+-|└─)|^(?:\+-|└─┬)[^\s-].*\n {2}(?:\+-|[├└]─[┬─]?)[^\s┬─-]/m;
/** Under -Q, an exception in a build script is all that is printed. */
const SCRIPT_FAULT = /^ {2}File ".*SCons(?:truct|cript)", line \d+/m;
/** An export of a tree says this too, and is no build. */
const UP_TO_DATE = /^scons: `.+' is up to date\.$/;

async function parse(input: Input, output: Output): Promise<void> {
  const tree = new TreeReader();
  const held: Line[] = [];
  let log: SconsLogReader | undefined;
  let endsInTree = false;
  const startLog = (): SconsLogReader => {
    const reader = new SconsLogReader(output);
    for (const line of held.splice(0)) reader.take(line);
    return reader;
  };
  for await (const batch of input.lines()) {
    for (const line of batch) {
      // The tree stays out of the stored log: it grows with the number of paths through the graph.
      endsInTree = tree.take(line.text);
      if (endsInTree) continue;
      if (SCONS_SIGN.test(line.text) && !UP_TO_DATE.test(line.text)) log ??= startLog();
      if (log) log.take(line);
      else held.push(line);
    }
  }
  if (endsInTree && log?.awaitsClosingLine)
    throw Fault.truncated('inside a tree, before the closing line of the build');
  if (tree.isEmpty) log ??= startLog();
  else tree.finish(output);
  log?.finish();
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
  detect: (probe) => (SCONS_SIGN.test(probe.head) || SCRIPT_FAULT.test(probe.head)) && mayBeBuildLog(probe),
  parse,
};
