/** `bazel mod graph --output=json`, from Bazel 6.3 on. */
import { z } from 'zod';
import type { TargetRecord } from '@/lib/model/graph-records';
import type { Collector, Format } from '../format';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { repositoryFolderOf } from '../reading/repository-folder';
import { expectShape } from '../reading/shape';

export const ROOT = '<root>';
const modules = z.array(z.unknown()).default([]);
const moduleNode = z.object({
  key: z.string().min(1),
  name: z.string().optional(),
  version: z.string().optional(),
  dependencies: modules,
  indirectDependencies: modules,
  cycles: modules,
});

export const bazelModuleGraph: Format = {
  id: 'bazel-mod-graph',
  title: 'Module graph',
  command: 'bazel mod graph --output=json > modules.json',
  gives: ['graph'],
  versionsTried: 'one export, of an unknown version',
  detect: ({ head }) => /^\{\s*"key"\s*:\s*"(?:<|\\u003c)root(?:>|\\u003e)"/.test(jsonHead(head)),

  async parse(input, output) {
    const entries = new Entries(input.name);
    const graph = output.graph('bazel', 'modules');
    await readJsonValues(input.text(), 0, ({ value, line }) => {
      const waiting = [expectShape(moduleNode, value, line)];
      for (const node of waiting) {
        graph.target(moduleTarget(node));
        for (const list of ['dependencies', 'cycles', 'indirectDependencies'] as const) {
          for (const member of node[list]) {
            const dependency = entries.take(moduleNode, member, line);
            if (!dependency) continue;
            const via = list === 'indirectDependencies' ? 'indirect' : 'bazel_dep';
            graph.edge({ from: node.key, to: dependency.key, type: 'build', via });
            waiting.push(dependency);
          }
        }
      }
    });
    entries.report(output);
    output.collector(ModuleGraphs).folders.add(repositoryFolderOf(input.name));
  },
};

/** Where the module graphs of an import are. */
export class ModuleGraphs implements Collector {
  readonly folders = new Set<string>();

  finish(): void {}
}

/** A key is `name@version`, or `name@_` where an override takes the module from outside any registry. */
export function moduleTarget({
  key,
  name,
  version,
}: Pick<z.infer<typeof moduleNode>, 'key' | 'name' | 'version'>): TargetRecord {
  const common = { label: key, kind: 'module', level: 'module' };
  if (key === ROOT) {
    return {
      ...common,
      folder: '',
      definedIn: 'MODULE.bazel',
      version: version || undefined,
      aliases: name ? [name] : [],
    };
  }
  const [library, keyVersion] = key.split('@');
  const isOverridden = keyVersion === '_';
  return {
    ...common,
    external: true,
    library,
    version: isOverridden ? version || undefined : keyVersion,
    origin: isOverridden ? 'override' : 'registry',
  };
}
