/** A real Bazel server on a workspace of the generated graph, as a peer. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { groupBy } from '@/lib/collections/collections';
import { bazelLabelOf, folderOf, type Graph } from './graph';
import { skip } from './measure';

type Query = (expression: string, output: 'label' | 'xml') => Promise<string>;

/** `work` gets a function that runs a query and gives the file with its output. The server is warm by then. */
export async function withBazel(folder: string, graph: Graph, work: (query: Query) => Promise<void>): Promise<void> {
  if (spawnSync('bazel', ['--version']).error) return skip('Bazel', 'it is not installed');
  const cwd = writeWorkspace(join(folder, 'workspace'), graph);
  const startup = [`--output_user_root=${join(folder, 'bazel')}`];
  const query: Query = async (expression, output) => {
    const file = join(folder, `query.${output}`);
    const fd = openSync(file, 'w');
    const flags = ['--order_output=no', '--universe_scope=//...', '--noimplicit_deps', `--output=${output}`];
    const bazel = spawn('bazel', [...startup, 'query', expression, ...flags], { cwd, stdio: ['ignore', fd, 'pipe'] });
    const [printed] = await Promise.all([text(bazel.stderr!), once(bazel, 'close')]);
    closeSync(fd);
    if (bazel.exitCode !== 0) throw new Error(`Bazel failed: ${printed}`);
    return file;
  };
  try {
    await query('//...', 'label');
    await work(query);
  } finally {
    spawnSync('bazel', [...startup, 'shutdown'], { cwd });
    spawnSync('chmod', ['-R', 'u+w', join(folder, 'bazel')]);
  }
}

function writeWorkspace(root: string, graph: Graph): string {
  for (const [folder, targets] of groupBy(graph.keys(), folderOf)) {
    const rules = targets.map((target) => {
      const sources = JSON.stringify([`m${target}.py`, ...graph[target]!.map(bazelLabelOf)]);
      return `filegroup(name = "m${target}", srcs = ${sources})\n`;
    });
    mkdirSync(join(root, folder), { recursive: true });
    writeFileSync(join(root, folder, 'BUILD'), rules.join(''));
  }
  writeFileSync(join(root, 'WORKSPACE'), '');
  return root;
}
