/** `plz query graph`. Written from the source of Please; no real export has been tried. */
import { z } from 'zod';
import { isWithin, joinPath } from '@/lib/text/paths';
import { vendoredLibrary } from '../bazel/libraries';
import type { Format, GraphSink } from '../format';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';

const OPENING = /^\{\s*"packages"\s*:\s*\{(?:\s*"[^"]*"\s*:\s*\{\s*"targets"\s*:|\s*\}\s*,\s*"subrepos")/;
/** Such a subrepo is the main repository, compiled for another platform. */
const ARCHITECTURE = /^(?:linux|darwin|freebsd|windows|js|wasip1)_[a-z\d]+$/;

const texts = z.array(z.string()).nullish();
/** Unlike `z.record`, this keeps a member named `__proto__`. */
const members = z
  .custom<object>((value) => typeof value === 'object', 'expected an object')
  .nullish()
  .transform((value) => Object.entries(value ?? {}) as [string, unknown][]);
const paths = z
  .union([z.array(z.string()), z.record(z.string(), texts)])
  .nullish()
  .transform((value) => (Array.isArray(value) ? value : Object.values(value ?? {}).flatMap((named) => named ?? [])));

const subrepo = z.object({ packages: members });
const buildPackage = z.object({ targets: members });
/** The command may hold a secret, and the hash changes with the machine's configuration, so neither is kept. */
const buildTarget = z.object({
  deps: texts,
  labels: texts,
  srcs: paths,
  data: paths,
  outs: paths,
  test: z.boolean().optional(),
  binary: z.boolean().optional(),
  test_only: z.boolean().optional(),
});

export const pleaseGraph: Format = {
  id: 'please-graph',
  title: 'Build graph',
  command: 'plz query graph > graph.json',
  gives: ['graph', 'files'],
  versionsTried: 'none: written from its source',
  detect: ({ head }) => OPENING.test(jsonHead(head)),

  async parse(input, output) {
    const entries = new Entries(input.name);
    const graph = output.graph('please');
    await readJsonValues(input.text(), 2, ({ value, path: [section, key], line }) => {
      if (typeof key !== 'string') return;
      if (section === 'packages') emitPackage(graph, { repository: '', packagePath: key, line }, value, entries);
      if (section !== 'subrepos') return;
      for (const [packagePath, member] of entries.take(subrepo, value, line)?.packages ?? []) {
        emitPackage(graph, { repository: key, packagePath, line }, member, entries);
      }
    });
    entries.report(output);
  },
};

interface Place {
  /** The subrepo; empty for the main repository. */
  repository: string;
  packagePath: string;
  line: number;
}

function emitPackage(
  graph: GraphSink,
  { repository, packagePath, line }: Place,
  value: unknown,
  entries: Entries,
): void {
  const targets = new Map(entries.take(buildPackage, value, line)?.targets);
  const isOwnFolder = repository === '' || ARCHITECTURE.test(repository);
  // A subrepo's files are given from its own root.
  const pathOf = (path: string): string =>
    isOwnFolder || path.startsWith('/') || isWithin(path, repository) ? path : joinPath(repository, path);
  const labelOf = (name: string): string => `${repository && `///${repository}`}//${packagePath}:${name}`;
  for (const [name, member] of targets) {
    const fields = entries.take(buildTarget, member, line);
    if (!fields) continue;
    const { deps, labels, srcs, data, outs, test, binary, test_only } = fields;
    const label = labelOf(name);
    // A macro names its inner steps `_name#step`.
    const outer = /^_([^#]+)#/.exec(name)?.[1];
    graph.target({
      label,
      // The export has no rule kinds, only these two flags.
      kind: test ? 'test' : binary ? 'binary' : 'target',
      folder: pathOf(packagePath),
      tags: labels ?? [],
      test,
      parent: outer && targets.has(outer) ? labelOf(outer) : undefined,
      attributes: test_only ? { test_only } : undefined,
      ...(!isOwnFolder
        ? { external: true, library: repository.split('/').at(-1), origin: 'subrepo' }
        : {
            definedIn: joinPath(packagePath, 'BUILD'),
            ...vendoredLibrary(packagePath, outer ?? name),
          }),
    });
    for (const to of deps ?? []) if (to) graph.edge({ from: label, to, type: 'build' });
    for (const path of outs) if (path) graph.file({ label, role: 'output', path: pathOf(path) });
    for (const path of srcs.concat(data)) {
      if (path && !path.startsWith('plz-out/')) graph.file({ label, role: 'source', path: pathOf(path) });
    }
  }
}
