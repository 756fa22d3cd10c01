/** `nx graph --file`. The targets are Nx's projects; what Nx calls targets are tasks, of which only the names are kept. */
import { z } from 'zod';
import { joinPath, normalisePath } from '@/lib/text/paths';
import type { Format } from '../format';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { workspaceInputs } from './impact-rules';

const project = z.object({
  type: z.string().default('project'),
  data: z.object({
    root: z.string().default(''),
    sourceRoot: z.string().nullish(),
    description: z.string().nullish(),
    tags: z.array(z.string()).default([]),
    targets: z.record(z.string(), z.unknown()).default({}),
  }),
});
const externalNode = z.object({ data: z.object({ packageName: z.string(), version: z.string().optional() }) });
const dependencies = z.array(z.object({ target: z.string().min(1), type: z.string().optional() }));

export const nxProjectGraph: Format = {
  id: 'nx-project-graph',
  title: 'Project graph',
  command: 'nx graph --file=graph.json',
  gives: ['graph'],
  versionsTried: '24.1',
  detect: ({ head }) => /^\{\s*"graph"\s*:\s*\{\s*"(?:nodes|dependencies)"\s*:\s*\{/.test(jsonHead(head)),

  async parse(input, output) {
    const entries = new Entries(input.name);
    const graph = output.graph('nx');
    await readJsonValues(input.text(), 3, ({ path: [top, section, key], value, line }) => {
      if (top !== 'graph' || typeof key !== 'string' || key === '') return;
      if (section === 'nodes') {
        const { type, data } = entries.take(project, value, line) ?? {};
        if (!data) return;
        const { root, tags, targets, sourceRoot, description } = data;
        const folder = normalisePath(root);
        const tasks = Object.keys(targets).sort();
        graph.target({
          label: key,
          kind: type,
          folder,
          definedIn: joinPath(folder, 'project.json'),
          tags,
          test: type === 'e2e',
          attributes: { sourceRoot, description, tasks: tasks.length > 0 ? tasks : undefined },
        });
        const affects = { type: 'targets' as const, labels: [key] };
        graph.impactRule({ paths: workspaceInputs(value), affects, reason: "It is an input of the project's tasks." });
      } else if (section === 'externalNodes') {
        const { packageName, version } = entries.take(externalNode, value, line)?.data ?? {};
        graph.target({ label: key, kind: 'npm', external: true, library: packageName, version });
      } else if (section === 'dependencies') {
        for (const { target, type } of entries.take(dependencies, value, line) ?? []) {
          if (target.startsWith('npm:')) graph.target({ label: target, kind: 'npm', external: true });
          graph.edge({ from: key, to: target, type: type === 'dynamic' ? 'runtime' : 'build', via: type });
        }
      }
    });
    entries.report(output);
  },
};
