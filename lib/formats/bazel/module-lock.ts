/** MODULE.bazel.lock. Up to Bazel 7.1 it holds the module graph; since then, only which registry files were read. */
import { z } from 'zod';
import { joinPath } from '@/lib/text/paths';
import type { Collector, Format, Output } from '../format';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { repositoryFolderOf } from '../reading/repository-folder';
import { ModuleGraphs, moduleTarget, ROOT } from './module-graph';

const lockedModule = z.object({
  name: z.string().optional(),
  version: z.string().optional(),
  deps: z.record(z.string(), z.string().min(1)).default({}),
});

interface Lock {
  name: string;
  folder: string;
  /** By key. */
  modules: Map<string, z.infer<typeof lockedModule>>;
}

/** Bazel reads the MODULE.bazel of every version that anything asks for, but source.json only of the one it selects. */
const SELECTED = /\/modules\/([^/]+)\/([^/]+)\/source\.json$/;
const BUILT_IN = /^(?:bazel_tools|local_config_platform)@_$/;

export const bazelModuleLock: Format = {
  id: 'bazel-module-lock',
  title: 'Module lockfile',
  command: 'MODULE.bazel.lock, as it is in the repository',
  gives: ['graph'],
  versionsTried: 'lockfile versions 3 and 16',
  detect: ({ head }) => /^\{\s*"lockFileVersion"\s*:\s*\d/.test(jsonHead(head)),

  async parse(input, output) {
    const entries = new Entries(input.name);
    const modules: Lock['modules'] = new Map();
    await readJsonValues(input.text(), 3, ({ path: [section, key, field], value, line }) => {
      if (typeof key !== 'string' || key === '') return;
      const [, name, version] = (section === 'registryFileHashes' && value !== 'not found' && SELECTED.exec(key)) || [];
      if (name) modules.set(`${name}@${version}`, { deps: {} });
      if (section !== 'moduleDepGraph' || (field !== 'name' && field !== 'version' && field !== 'deps')) return;
      const given = entries.take(lockedModule, { [field]: value }, line)?.[field];
      modules.set(key, { deps: {}, ...modules.get(key), [field]: given });
    });
    entries.report(output);
    output.collector(ModuleLocks).locks.push({ name: input.name, folder: repositoryFolderOf(input.name), modules });
  },
};

class ModuleLocks implements Collector {
  readonly locks: Lock[] = [];
  private readonly graphs: ModuleGraphs;

  constructor(private readonly output: Output) {
    this.graphs = output.collector(ModuleGraphs);
  }

  finish(): void {
    // `bazel mod graph` has everything that the lockfile has, and more.
    for (const lock of this.locks) if (!this.graphs.folders.has(lock.folder)) this.emit(lock);
  }

  private emit({ name, folder, modules }: Lock): void {
    const graph = this.output.graph('bazel', 'modules');
    const root = folder === '' ? ROOT : `${ROOT} (${folder})`;
    const labelOf = (key: string): string => (key === ROOT ? root : key);
    const rootFields = { label: root, folder, definedIn: joinPath(folder, 'MODULE.bazel') };
    graph.target({ ...moduleTarget({ key: ROOT, ...modules.get(ROOT) }), ...rootFields });
    const hasGraph = modules.has(ROOT);
    for (const [key, { deps, ...fields }] of modules) {
      if (key !== ROOT)
        graph.target({ ...moduleTarget({ key, ...fields }), ...(BUILT_IN.test(key) && { origin: 'built in' }) });
      for (const to of Object.values(deps))
        graph.edge({ from: labelOf(key), to: labelOf(to), type: 'build', via: 'bazel_dep' });
      if (!hasGraph) graph.edge({ from: root, to: key, type: 'build', via: 'direct or indirect' });
    }
    if (hasGraph) return;
    this.output.warn(
      `${name} lists the modules that come from a registry, but not which needs which, so each is shown as a ` +
        'dependency of the root. For the graph, run: bazel mod graph --output=json > modules.json',
    );
  }
}
