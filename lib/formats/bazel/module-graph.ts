/** `bazel mod graph --output=json`, from Bazel 6.3 on. */
import { z } from 'zod';
import type { TargetRecord } from '@/lib/model/graph-records';
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';

const ROOT = '<root>';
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
    const graph = output.graph('bazel', 'modules');
    await readJsonValues(input.text(), 0, ({ value, line }) => {
      const waiting = [expectShape(moduleNode, value, line)];
      for (const node of waiting) {
        graph.target(moduleTarget(node));
        for (const list of ['dependencies', 'cycles', 'indirectDependencies'] as const) {
          for (const member of node[list]) {
            const dependency = expectShape(moduleNode, member, line);
            const via = list === 'indirectDependencies' ? 'indirect' : 'bazel_dep';
            graph.edge({ from: node.key, to: dependency.key, type: 'build', via });
            waiting.push(dependency);
          }
        }
      }
    });
  },
};

/** A key is `name@version`, or `name@_` where an override takes the module from outside any registry. */
function moduleTarget({ key, name, version }: z.infer<typeof moduleNode>): TargetRecord {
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
