/** Which targets a person means by a name. */
import type { SubjectType } from '@/lib/api/targets';
import { matchFiles, targetsOfFile, type FileRole } from '@/lib/graph/file-index';
import { findTarget } from '@/lib/graph/find-target';
import { nodesWhere } from '@/lib/graph/target-graph';
import { matchTargets } from '@/lib/graph/target-patterns';
import { librariesOf } from './library-index';
import type { SnapshotData } from './snapshot-data';

export interface Subject {
  type: SubjectType;
  /** For a file, the targets that list it or make it. */
  nodes: number[];
}

/**
 * Tries the name as each of these in turn: a target, a library, a file, or a pattern of targets or files. Refuses
 * anything else.
 */
export async function findSubject(snapshotData: SnapshotData, name: string): Promise<Subject> {
  const { graph } = snapshotData;
  const node = findTarget(graph, name);
  if (node >= 0) return { type: 'target', nodes: [node] };
  const text = name.trim();
  const own = nodesWhere(graph, ({ external, label, version }) => !external && label === `${text}@${version}`);
  if (own.length === 1) return { type: 'target', nodes: own };
  const members = (await librariesOf(snapshotData)).find(text).flatMap((library) => library.members);
  if (members.length > 0) return { type: 'library', nodes: members };
  const matched = own.length > 0 ? own : matchTargets(graph, text);
  if (matched.length > 0) return { type: 'pattern', nodes: matched };
  return (await findByFile(snapshotData, text)) ?? { type: 'target', nodes: [snapshotData.nodeOf(name)] };
}

async function findByFile(snapshotData: SnapshotData, text: string): Promise<Subject | undefined> {
  const index = await snapshotData.files();
  // A file may be given by its label.
  const path = text.replace(/^@{0,2}\/\/([^:]*):/, (_, folder: string) => (folder ? `${folder}/` : ''));
  const files = matchFiles(index, path);
  const targetsWith = (role: FileRole): number[] => [
    ...new Set(files.flatMap((file) => targetsOfFile(index, file, role).map(({ other }) => other))),
  ];
  const makers = targetsWith('output');
  const readers = targetsWith('source');
  const isAllMade = files.every((file) => targetsOfFile(index, file, 'output').length > 0);
  if (makers.length > 0 && isAllMade) return { type: 'output', nodes: makers };
  return readers.length > 0 ? { type: 'source', nodes: readers } : undefined;
}
