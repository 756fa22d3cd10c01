import type { Change, ChangeSection } from '@/lib/api/changes';
import { compareText, groupBy, inBatches } from '@/lib/collections/collections';
import {
  compareContents,
  compareEdges,
  compareMaps,
  type ChangeKind,
  type KeyedChange,
} from '@/lib/graph/content-changes';
import { findFile, targetsOfFile, type FileIndex } from '@/lib/graph/file-index';
import { respellContent } from '@/lib/graph/identity/respell-content';
import { pairTargets, type TargetPair } from '@/lib/graph/pair-targets';
import { keyOfLibrary } from '@/lib/libraries/ecosystems';
import type { IndexedLibrary } from '@/lib/libraries/library-index';
import { cached } from '@/lib/store/read/cache';
import { loadContents } from '@/lib/store/read/load-contents';
import { storedLabelsOf } from '@/lib/store/read/load-graph';
import { changedFiles, type ChangedFile } from '../commits/changed-files';
import { librariesOf } from '../library-index';
import type { SnapshotData } from '../snapshot-data';
import { filesOfTarget, findSourceEdits } from './source-edits';

export interface Comparison {
  pairs: TargetPair[];
  /** By index into `pairs`, for the targets that differ. */
  states: Map<number, ChangeKind>;
  changes: Record<ChangeSection, Change[]>;
}

const BATCH_TARGETS = 5000;
const BYTES_PER_PAIR = 50;
const BYTES_PER_CHANGE = 300;

/** What the exports show, without the edits inside files. */
export function compareGraphs(base: SnapshotData, head: SnapshotData): Promise<Comparison> {
  return cached(`comparison:${base.snapshot.id}:${head.snapshot.id}`, () => compare(base, head), sizeOf);
}

export async function compareSnapshots(
  base: SnapshotData,
  head: SnapshotData,
): Promise<Comparison & { editsKnown: boolean }> {
  const [graphs, files] = await Promise.all([compareGraphs(base, head), changedFiles(base.snapshot, head.snapshot)]);
  // Commits that arrive later can only turn an unknown list of files into a known one.
  const key = `edited-comparison:${base.snapshot.id}:${head.snapshot.id}`;
  const comparison = files?.length ? await cached(key, () => addEdits(graphs, base, head, files), sizeOf) : graphs;
  return { ...comparison, editsKnown: files !== null };
}

function sizeOf({ pairs, changes }: Comparison): number {
  return pairs.length * BYTES_PER_PAIR + Object.values(changes).flat().length * BYTES_PER_CHANGE;
}

async function addEdits(
  graphs: Comparison,
  base: SnapshotData,
  head: SnapshotData,
  files: ChangedFile[],
): Promise<Comparison> {
  const edits = await findSourceEdits(base, head, files);
  const states = new Map(graphs.states);
  const targets = graphs.changes.targets.map((change): Change => ({
    ...change,
    files: filesOfTarget(edits, change.label, true),
  }));
  graphs.pairs.forEach((pair, at) => {
    const { label, kind } = head.graph.targets[pair.head] ?? {};
    if (states.has(at) || label === undefined || !edits.sources.has(label)) return;
    states.set(at, 'changed');
    targets.push({
      change: 'changed',
      label,
      to: null,
      kind: kind!,
      fields: [],
      files: filesOfTarget(edits, label, false),
    });
  });
  const listed = new Set(graphs.changes.files.map(({ label }) => label));
  const edited = files
    .filter(({ path }) => !listed.has(path))
    .map(({ path, change }): Change => ({ change, label: path, to: null, kind: null, fields: [] }));
  const byLabel = (list: Change[]): Change[] => list.sort((a, b) => compareText(a.label, b.label));
  const changes = {
    ...graphs.changes,
    targets: byLabel(targets),
    files: byLabel([...graphs.changes.files, ...edited]),
  };
  return { pairs: graphs.pairs, states, changes };
}

async function compare(base: SnapshotData, head: SnapshotData): Promise<Comparison> {
  const pairs = pairTargets(base.graph, head.graph);
  const { states, targets, edges, touchedPaths } = await compareTargets(base, head, pairs);
  const changes = {
    targets,
    edges,
    libraries: await compareLibraries(base, head),
    files: touchedPaths.size === 0 ? [] : compareFiles(await base.files(), await head.files(), touchedPaths),
    owners: await compareOwners(base, head, pairs),
  };
  for (const list of Object.values(changes))
    list.sort((a, b) => compareText(a.label, b.label) || compareText(a.to ?? '', b.to ?? ''));
  return { pairs, states, changes };
}

function toChange(field: string, { key, change, before, after }: KeyedChange<unknown>): Change {
  return { change, label: key, to: null, kind: null, fields: [{ field, before, after }] };
}

/** Rows are keyed by content, so only targets whose rows differ are read at all. */
async function compareTargets(base: SnapshotData, head: SnapshotData, pairs: TargetPair[]) {
  const found = {
    states: new Map<number, ChangeKind>(),
    targets: [] as Change[],
    edges: [] as Change[],
    touchedPaths: new Set<string>(),
  };
  const sidesOf = (at: number) => [base.graph.targets[pairs[at]!.base], head.graph.targets[pairs[at]!.head]] as const;
  const differing = pairs
    .map((_, at) => at)
    .filter((at) => {
      const was = base.graph.targets[pairs[at]!.base]?.rowIds;
      const is = head.graph.targets[pairs[at]!.head]?.rowIds;
      return !was || was.length !== is?.length || was.some((id, part) => id !== is[part]);
    });

  const labelOf = storedLabelsOf(head.graph);
  for (const batch of inBatches(differing, BATCH_TARGETS)) {
    const present = batch.flatMap(sidesOf).filter((target) => target !== undefined);
    const loaded = await loadContents(
      head.snapshot.projectId,
      present.map(({ rowIds }) => rowIds),
      labelOf,
    );
    const contents = new Map(present.map((target, at) => [target, loaded[at]!]));
    for (const at of batch) {
      const [was, is] = sidesOf(at);
      const stored = was && contents.get(was);
      const after = is && contents.get(is);
      const respelled = stored && after && respellContent(stored, after);
      const before = respelled?.content ?? stored;
      const { label, kind } = (is ?? was)!;
      const fields = before && after ? compareContents(before, after) : [];
      const change = !before ? 'added' : !after ? 'removed' : 'changed';
      if (change !== 'changed' || fields.length > 0) {
        found.states.set(at, change);
        found.targets.push({ change, label, to: null, kind, fields });
      }
      for (const edge of compareEdges(before, after)) {
        const typeChange = edge.change === 'changed' ? toChange('type', edge).fields : [];
        found.edges.push({
          change: edge.change,
          label,
          to: edge.key,
          kind: (edge.after ?? edge.before)!.join(', '),
          fields: typeChange,
        });
      }
      if (JSON.stringify(before?.files) === JSON.stringify(after?.files)) continue;
      const sameFiles = new Set(respelled?.paths);
      for (const { path } of [before?.files ?? [], after?.files ?? []].flat())
        if (!sameFiles.has(path)) found.touchedPaths.add(path);
    }
  }
  return found;
}

async function compareLibraries(base: SnapshotData, head: SnapshotData): Promise<Change[]> {
  const sides = await Promise.all([base, head].map(async (snapshotData) => (await librariesOf(snapshotData)).all));
  // A name that two libraries share on either side is written in full on both.
  const byName = groupBy(sides.flat(), ({ summary }) => summary.name);
  const keyOf = ({ summary, fullName }: IndexedLibrary): string => keyOfLibrary({ ...summary, name: fullName });
  const [before, after] = sides.map(
    (libraries) =>
      new Map(
        libraries.map((library) => {
          const { name, versions } = library.summary;
          const isShared = byName.get(name)!.some(({ summary }) => summary.id !== name);
          return [isShared ? keyOf(library) : name, versions];
        }),
      ),
  );
  return compareMaps(before!, after!).map((change) => toChange('versions', change));
}

/** A file that only moved from one target to another is no change. */
function compareFiles(base: FileIndex, head: FileIndex, paths: Set<string>): Change[] {
  const sizesIn = (index: FileIndex): Map<string, number[]> => {
    const sizes = new Map<string, number[]>();
    for (const path of paths) {
      const file = findFile(index, path);
      if (file >= 0)
        sizes.set(
          path,
          targetsOfFile(index, file, 'output')
            .flatMap(({ sizeBytes }) => sizeBytes ?? [])
            .slice(0, 1),
        );
    }
    return sizes;
  };
  return compareMaps(sizesIn(base), sizesIn(head)).map((found) => {
    const before = found.before?.[0] ?? null;
    const after = found.after?.[0] ?? null;
    return { ...toChange('sizeBytes', { ...found, before, after }), ...(before === after && { fields: [] }) };
  });
}

/** Of the targets that are in both. Where one snapshot came without rules, nothing is known to have changed. */
async function compareOwners(base: SnapshotData, head: SnapshotData, pairs: TargetPair[]): Promise<Change[]> {
  const was = await base.ownership();
  const is = await head.ownership();
  if (!was || !is) return [];
  return pairs.flatMap((pair) => {
    if (pair.base < 0 || pair.head < 0) return [];
    const before = was.of(pair.base);
    const after = is.of(pair.head);
    if (before.join() === after.join()) return [];
    const change = before.length === 0 ? 'added' : after.length === 0 ? 'removed' : 'changed';
    return [toChange('owners', { key: head.labelOf(pair.head), change, before, after })];
  });
}
