/** pnpm-lock.yaml, versions 5 to 9. It does not name workspaces, so they are labelled by folder. */
import { sortedUnique } from '@/lib/collections/collections';
import { baseNameOf, joinPath } from '@/lib/text/paths';
import type { Format } from '../format';
import { Projects, type ProjectContext } from '../npm/projects';
import { ParseError } from '../parse-error';
import { Entries } from '../reading/entries';
import { isInstalledFile, repositoryFolderOf, resolveFolder } from '../reading/repository-folder';
import { readWholeText } from '../reading/whole-text';
import { parseYamlDocuments } from '../reading/yaml-documents';
import { resolveLock, type LockNode } from './lock-nodes';
import { findRushPlace, rulesOfRush } from './rush';

const OPENING = /^(?:(?:---|#.*)?\n){0,20}lockfileVersion: ['"]?\d/;
/** Before version 5.3 the keys are sorted, so these come first. */
const SORTED_OPENING = /^(?:dependencies|devDependencies|importers):\n/;
const VERSION = /^lockfileVersion: ['"]?\d/m;

export const pnpmLock: Format = {
  id: 'pnpm-lock',
  title: 'Lockfile',
  command: 'pnpm install --lockfile-only',
  gives: ['graph'],
  versionsTried: 'lockfile versions 6.0 and 9.0 (pnpm 8.15, 10.34)',
  detect: ({ name, head }) =>
    (OPENING.test(head) ||
      (SORTED_OPENING.test(head) && (VERSION.test(head) || baseNameOf(name) === 'pnpm-lock.yaml'))) &&
    !isInstalledFile(name),

  async parse(input, output) {
    const entries = new Entries(input.name);
    const text = await readWholeText(input);
    // Where there are two documents, the first pins pnpm itself.
    const documents = parseYamlDocuments(text).filter(Boolean);
    if (documents.length === 1 && text.startsWith('---') && text.includes('packageManagerDependencies:')) {
      throw ParseError.truncated("before the document that holds the project's packages");
    }
    const nodes = resolveLock(documents.at(-1), entries);
    entries.report(output);
    const folder = repositoryFolderOf(input.name);
    const projects = nodes.filter(({ identity, edges }) => identity !== '' || edges.length > 0);
    const importers = projects.flatMap(({ identity }) => (typeof identity === 'string' ? identity : []));
    const rush = findRushPlace(folder, importers);
    const lockfile = joinPath(rush?.settings ?? folder, 'pnpm-lock.yaml');
    const base = rush?.temporary ?? folder;
    output.collector(Projects).add({
      system: 'pnpm',
      folder,
      // The package at the top of Rush's workspace is one that Rush generates.
      emit: (context) => emitNodes(rush ? projects : nodes, base, lockfile, context),
      rules:
        rush &&
        (() => rulesOfRush(rush, sortedUnique(importers.map((importer) => resolveFolder(base, importer) || '.')))),
    });
  },
};

function emitNodes(nodes: LockNode[], base: string, lockfile: string, { graph, manifests }: ProjectContext): void {
  const labelOf = ({ identity }: LockNode, alias?: string): string => {
    if (typeof identity !== 'string') return graph.installed({ ...identity, lockfile, alias });
    const folder = resolveFolder(base, identity);
    const { name = alias, version } = manifests.get(folder) ?? {};
    return graph.workspace({ label: folder || '.', folder, name, version });
  };
  for (const node of nodes) {
    const from = labelOf(node);
    for (const { to, name, type } of node.edges) graph.edge(from, labelOf(to, name), { type });
  }
}
