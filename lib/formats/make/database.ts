/**
 * `make -pn`, from GNU Make. It prints the whole environment: of the variables, only the folder, the depth and the
 * makefiles of each make are read, and only the names of the makefiles are stored.
 */
import { normalisePath } from '@/lib/text/paths';
import type { Format, Line, Output } from '../format';
import { ParseError } from '../parse-error';
import { pathFromTop } from '../reading/build-paths';
import { mayBeBuildLog } from '../reading/compile-log';
import { FileGraph } from '../reading/file-graph';
import { RuleReader, type Database } from './database-rules';
import { rulesOfDatabases } from './impact-rules';

const COMMAND = 'env -i PATH="$PATH" LC_ALL=C make -pnw > make-db.txt';
/** Under -p, make comments out its banner and its folder lines. One or the other comes before any variable. */
export const DATABASE_SIGN = /^# (?:Make data base, printed on |GNU Make [\d.]+$|(?=\S*make)\S+: Entering directory )/m;
const LAST_OF_IMPLICIT_RULES = /^# (?:No|\d+) implicit rules/;

export const makeDatabase: Format = {
  id: 'make-database',
  title: 'Rule database',
  command: COMMAND,
  gives: ['graph', 'files'],
  versionsTried: 'GNU Make 4.3',
  detect: (probe) =>
    DATABASE_SIGN.test(probe.head) &&
    /^# (?:Make data base|Copyright \(C\) [\d-]+ +Free Software|(?=\S*make)\S+: Entering)/m.test(probe.head) &&
    mayBeBuildLog(probe),

  async parse(input, output) {
    const reader = new DatabaseReader(output);
    for await (const batch of input.lines()) for (const line of batch) reader.take(line);
    reader.finish();
  },
};

/** Every sub-make prints a database of its own as it ends, so the top one is last. */
export class DatabaseReader {
  private readonly databases: Database[] = [];
  private section: 'outside' | 'variables' | 'define' | 'files' | 'statistics' = 'outside';
  private openFolders = 0;
  private previous = '';
  private lastLine = 0;

  constructor(private readonly output: Output) {}

  take({ text, number }: Line): void {
    this.lastLine = number;
    if (this.section === 'outside') this.takeOutside(text);
    else if (this.section === 'variables') this.takeVariable(text);
    else if (this.section === 'define') this.section = text === 'endef' ? 'variables' : 'define';
    else if (text.startsWith('# Finished Make data base')) this.section = 'outside';
    else if (text.startsWith('# files hash-table stats')) this.section = 'statistics';
    else if (this.section === 'files') this.databases.at(-1)!.rules.take(text);
    if (text !== '') this.previous = text;
  }

  finish(): void {
    const top = this.databases.at(-1);
    if (this.section !== 'outside' || (this.openFolders > 0 && top?.depth !== 0)) {
      throw ParseError.truncated('before the last "# Finished Make data base"', this.lastLine);
    }
    if (!top)
      throw ParseError.malformed('it has no "# Make data base" line. If make prints in another language, set LC_ALL=C');
    if (top.depth > 0) {
      this.output.warn(
        `The last Make database is a sub-make's, so the top one may be missing. Export again with: ${COMMAND}`,
      );
    }
    const graph = new FileGraph();
    for (const database of this.databases) addRules(graph, database, top.folder);
    const sink = this.output.graph('make');
    graph.emit(sink);
    for (const rule of rulesOfDatabases(this.databases, graph, top.folder)) sink.impactRule(rule);
  }

  private takeOutside(text: string): void {
    const direction = /^# \S+: (Entering|Leaving) directory /.exec(text)?.[1];
    if (direction) this.openFolders += direction === 'Entering' ? 1 : -1;
    if (!text.startsWith('# Make data base, printed on')) return;
    this.databases.push({ folder: '', depth: 0, makefiles: [], rules: new RuleReader() });
    this.section = 'variables';
  }

  private takeVariable(text: string): void {
    if (text === '# Files' && LAST_OF_IMPLICIT_RULES.test(this.previous)) this.section = 'files';
    // A variable follows the comment that gives its origin. Any other line continues a value.
    if (!this.previous.startsWith('# ')) return;
    if (text.startsWith('define ')) this.section = 'define';
    const [, name, value = ''] = /^(\w+) :?= (.*)$/.exec(text) ?? [];
    const database = this.databases.at(-1)!;
    if (name === 'CURDIR') database.folder = normalisePath(value);
    else if (name === 'MAKELEVEL') database.depth = Number(value) || 0;
    else if (name === 'MAKEFILE_LIST') database.makefiles = value.split(' ').filter(Boolean);
    else if (name && /^# (?:environment|command line)/.test(this.previous)) this.output.sensitive(name, value);
  }
}

function addRules(graph: FileGraph, { folder, rules }: Database, top: string): void {
  const locate = (name: string): string => pathFromTop(top, folder, name);
  for (const { name, alsoMakes, prerequisites, orderOnly, isPhony, makefile } of rules.targets()) {
    for (const label of [name, ...alsoMakes].map(locate)) {
      graph.declare(label, { isPhony, definedIn: makefile && locate(makefile) });
      for (const input of prerequisites) graph.addInput(label, locate(input));
      for (const input of orderOnly) graph.addInput(label, locate(input), true);
    }
  }
}
