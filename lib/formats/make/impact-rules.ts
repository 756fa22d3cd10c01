import { sortedUnique } from '@/lib/collections/collections';
import { affectsEverything, type ImpactRule } from '@/lib/model/impact-rules';
import { escapeGlob } from '@/lib/text/glob';
import { baseNameOf } from '@/lib/text/paths';
import { pathFromTop } from '../reading/build-paths';
import { isCHeader } from '../reading/c-includes';
import type { FileGraph } from '../reading/file-graph';
import { C_HEADERS } from '../reading/languages';
import type { Database } from './database-rules';

const READ_BY_MAKE = 'Make reads it, and a variable set there may change any command.';
/** What `-MMD` and Automake write. */
const DEPENDENCY_FILE = /\.(?:d|dep|Po|Plo)$/;
/** What a pattern rule may make, from a source that the database does not name. */
const COMPILED = /\.(?:o|lo|obj)$/;

export const MAKE_RULES: ImpactRule[] = [
  affectsEverything(READ_BY_MAKE, 'GNUmakefile', 'makefile', 'Makefile', '**/*.mk'),
  affectsEverything(
    'The makefiles are generated from it.',
    ...['configure', 'configure.ac', 'configure.in', '**/Makefile.am', '**/Makefile.in', '*.m4', 'm4/*.m4'],
  ),
];

function stemOf(path: string): string {
  return baseNameOf(path).replace(/\..*/, '');
}

export function rulesOfDatabases(databases: Database[], graph: FileGraph, top: string): ImpactRule[] {
  const located = (namesOf: (database: Database) => string[], among = databases): string[] =>
    sortedUnique(among.flatMap((database) => namesOf(database).map((name) => pathFromTop(top, database.folder, name))));
  const included = located(({ makefiles }) => makefiles);
  const makefiles = included.filter((path) => !DEPENDENCY_FILE.test(path));
  const withDependencyFile = new Set(included.filter((path) => DEPENDENCY_FILE.test(path)).map(stemOf));
  // Automake's dependency files are there before the first build, but empty.
  const knowsHeaders = (label: string): boolean =>
    withDependencyFile.has(stemOf(label)) && graph.inputsOf(label).some(isCHeader);
  const rules = [
    affectsEverything(READ_BY_MAKE, ...makefiles.map(escapeGlob)),
    ...graph.unknownHeadersRule(knowsHeaders, 'No dependency file says which headers it reads. Export after a build.'),
    ...unsearchedRules(
      located(({ rules }) => rules.unsearched()),
      located(({ rules }) => rules.targets().map(({ name }) => name)),
      graph,
    ),
  ];
  const remade = makefiles.filter((path) => graph.isBuilt(path));
  if (remade.length > 0) rules.push({ targets: remade, affects: { type: 'everything' }, reason: READ_BY_MAKE });

  // The call to a sub-make is inside a recipe, so no edge leads from the caller to what it builds.
  for (const depth of new Set(databases.map((database) => database.depth))) {
    const callers = databases.filter((database) => database.depth === depth - 1);
    const labels = located(
      ({ rules }) => rules.targets().flatMap(({ name, callsMake }) => (callsMake ? name : [])),
      callers,
    );
    const called = databases.filter((database) => database.depth === depth);
    const targets = located(({ rules }) => rules.targets().map(({ name }) => name), called);
    if (labels.length > 0)
      rules.push({
        targets,
        affects: { type: 'targets', labels },
        reason: 'A sub-make that this target may call builds it.',
      });
  }
  return rules;
}

/** Make fills in pattern rules only for what its goal needs, so `test.o` may come without `test.c`. */
function unsearchedRules(unsearched: string[], targets: string[], graph: FileGraph): ImpactRule[] {
  const open = new Set(unsearched.filter((name) => COMPILED.test(name) || graph.isBuilt(name)));
  const users = new Map<string, string[]>();
  for (const label of targets) {
    for (const name of [label, ...graph.inputsOf(label).filter((input) => !graph.isBuilt(input))])
      if (open.has(name)) users.set(name, [...(users.get(name) ?? []), label]);
  }
  const reason = 'A pattern rule may use this file. The export fills in those rules only for the default goal.';
  const compiled = sortedUnique([...users].flatMap(([name, labels]) => (COMPILED.test(name) ? labels : [])));
  return [
    ...[...users].map(([name, labels]): ImpactRule => ({
      paths: [`**/${escapeGlob(stemOf(name))}.*`],
      names: ['*.[cCsSfFlymp]', '*.cc', '*.cpp', '*.cxx', '*.cu', '*.mm', '*.asm', '*.[fF]9[05]'],
      affects: { type: 'targets', labels },
      reason,
    })),
    ...(compiled.length > 0
      ? [
          {
            paths: ['**'],
            names: C_HEADERS,
            affects: { type: 'targets', labels: compiled },
            reason,
          } satisfies ImpactRule,
        ]
      : []),
  ];
}
