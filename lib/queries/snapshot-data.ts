import type { TargetSummary } from '@/lib/api/targets';
import { findFile, targetsOfFile, type FileIndex } from '@/lib/graph/file-index';
import { findTarget } from '@/lib/graph/find-target';
import { joinTargets } from '@/lib/graph/identity/join-targets';
import { createPathMatcher, type PathMatcher } from '@/lib/graph/path-matching/path-matcher';
import { indexInSorted } from '@/lib/graph/sorted-search';
import type { Target, TargetGraph } from '@/lib/graph/target-graph';
import { nearestTexts } from '@/lib/graph/text-search';
import type { HashedFile, PartDocument } from '@/lib/model/assembled';
import type { SystemRules } from '@/lib/model/impact-rules';
import type { ScanFinding } from '@/lib/model/scan-report';
import { OwnerMatcher } from '@/lib/ownership/matcher';
import { ownEvidence, TargetOwners } from '@/lib/ownership/target-owners';
import { codeOf, RequestError } from '@/lib/runtime/errors';
import { prisma } from '@/lib/store/prisma';
import { cached } from '@/lib/store/read/cache';
import { loadFiles, sizeOfFiles } from '@/lib/store/read/load-files';
import { loadGraph, sizeOfGraph } from '@/lib/store/read/load-graph';
import { loadDocuments } from '@/lib/store/read/load-parts';
import { findHashedPart, loadHashedFiles } from '@/lib/store/read/load-tracked-files';
import { readCursor } from './paging';
import { resolveSnapshot, type SnapshotRow } from './snapshots';

export type OwnersOf = (node: number) => string[];

const SUGGESTION_COUNT = 5;
/** Per entry of an index by target. */
const BYTES_PER_ENTRY = 50;
const NO_OWNERS: string[] = [];

/** One snapshot, opened for queries. The graph is loaded at once, and files and owners when they are first needed. */
export class SnapshotData {
  private constructor(
    readonly snapshot: SnapshotRow,
    readonly graph: TargetGraph,
    private readonly partIds: number[],
    private readonly graphKey: string,
  ) {}

  static async open(request: {
    project: string;
    snapshot?: string | undefined;
    cursor?: string | undefined;
  }): Promise<SnapshotData> {
    return SnapshotData.of(await resolveSnapshot(request.project, readCursor(request).anchor ?? request.snapshot));
  }

  /** Undefined if the project has only builds. */
  static openIfAny(request: Parameters<typeof SnapshotData.open>[0]): Promise<SnapshotData | undefined> {
    return SnapshotData.open(request).catch((error: unknown) => {
      if (codeOf(error) !== 'no_snapshot') throw error;
      return undefined;
    });
  }

  /** Cached by parts, so snapshots with the same content share what is loaded. */
  static async of(snapshot: SnapshotRow): Promise<SnapshotData> {
    const where = { snapshots: { some: { snapshotId: snapshot.id } } };
    const parts = await cached(
      `parts:${snapshot.id}`,
      () => prisma().part.findMany({ where, select: { id: true, system: true }, orderBy: { id: 'asc' } }),
      () => 0,
    );
    const partIds = parts.map(({ id }) => id);
    const graphKey = parts.flatMap(({ id, system }) => (system === null ? [] : id)).join();
    const load = async (): Promise<TargetGraph> => joinTargets(await loadGraph(snapshot.projectId, partIds));
    const graph = await cached(`graph:${graphKey}`, load, sizeOfGraph);
    return new SnapshotData(snapshot, graph, partIds, graphKey);
  }

  /**
   * Computes and caches a value for this snapshot. `sizeBytes` is a rough measure of what it adds to the graph and the
   * files.
   */
  derive<Value>(name: string, compute: () => Value | Promise<Value>, sizeBytes = 0): Promise<Value> {
    const holds = [`graph:${this.graphKey}`, `files:${this.graphKey}`];
    return cached(`${this.partIds.join()}:${name}`, compute, () => sizeBytes, holds);
  }

  async documents(): Promise<PartDocument[]> {
    const { documents } = await cached(
      `documents:${this.partIds.join()}`,
      () => loadDocuments(this.partIds),
      ({ sizeBytes }) => sizeBytes,
    );
    return documents;
  }

  files(): Promise<FileIndex> {
    return cached(
      `files:${this.graphKey}`,
      () => loadFiles(this.snapshot.projectId, this.partIds, this.graph),
      sizeOfFiles,
    );
  }

  /** Null if the snapshot has no ownership data. */
  async ownership(): Promise<TargetOwners | null> {
    const rules = (await this.documents()).flatMap(({ ownership }) => ownership ?? []);
    const namesOwners = (): boolean => this.graph.targets.some((target) => ownEvidence(target).length > 0);
    if (rules.length === 0 && !(await this.derive('names-owners', namesOwners))) return null;
    const files = await this.files();
    return this.derive(
      'owners',
      () => new TargetOwners(this.graph, files, new OwnerMatcher(rules)),
      this.graph.targets.length * BYTES_PER_ENTRY,
    );
  }

  async pathMatcher(): Promise<PathMatcher> {
    const files = await this.files();
    const create = async (): Promise<PathMatcher> =>
      createPathMatcher({
        graph: this.graph,
        files,
        rules: await this.impactRules(),
        globalFiles: await this.impactSetting('global'),
        trackedFiles: await this.trackedFiles(),
      });
    return this.derive('path-matcher', create, this.graph.targets.length * BYTES_PER_ENTRY);
  }

  async impactRules(): Promise<SystemRules[]> {
    return (await this.documents()).flatMap(({ impact }) => impact ?? []);
  }

  /** The globs that the rules file gives. */
  async impactSetting(name: 'global' | 'ignore'): Promise<string[]> {
    const globs = (await this.documents()).flatMap(({ rules }) => rules?.impact?.[name] ?? []);
    // A folder means everything in it.
    return globs.map((glob) => `${glob.replace(/^\.?\/|\/$/g, '')}/**`);
  }

  async trackedFiles(): Promise<string[] | undefined> {
    const hashed = await this.hashedFiles();
    if (hashed) return hashed.map(([path]) => path);
    return (await this.documents()).find(({ trackedFiles }) => trackedFiles)?.trackedFiles;
  }

  /** Empty if the snapshot did not come from a scan. */
  async scanFindings(): Promise<ScanFinding[]> {
    return (await this.documents()).flatMap(({ scanFindings }) => scanFindings ?? []);
  }

  /** Identifies the repository's files: the tracked ones; without that list, the sources that no target makes. */
  async repositoryFiles(): Promise<(path: string) => boolean> {
    const hashed = await this.hashedFiles();
    if (hashed) return (path) => indexInSorted(hashed, path, ([tracked]) => tracked) >= 0;
    const tracked = await this.trackedFiles();
    if (tracked) return (path) => indexInSorted(tracked, path, String) >= 0;
    const files = await this.files();
    return (path) => {
      const file = findFile(files, path);
      if (file < 0 || /^(?:\/|\.\.\/)/.test(path) || targetsOfFile(files, file, 'output').length > 0) return false;
      return targetsOfFile(files, file, 'source').some(({ other }) => !this.graph.targets[other]!.external);
    };
  }

  /** Undefined if the tracked files came without hashes, or not at all. */
  async hashedFiles(): Promise<HashedFile[] | undefined> {
    const partId = await findHashedPart(this.snapshot.id);
    return partId === null ? undefined : loadHashedFiles(partId);
  }

  async ownersOf(): Promise<OwnersOf> {
    const ownership = await this.ownership();
    return (node) => ownership?.of(node) ?? NO_OWNERS;
  }

  async summariser(): Promise<(node: number) => TargetSummary> {
    const ownersOf = await this.ownersOf();
    return (node) => summarise(this.graph.targets[node]!, ownersOf(node));
  }

  labelOf(node: number): string {
    return this.graph.targets[node]!.label;
  }

  labelsOf(nodes: Uint32Array): string[] {
    const labels = new Array<string>(nodes.length);
    nodes.forEach((node, at) => (labels[at] = this.labelOf(node)));
    return labels;
  }

  get lowerLabels(): string[] {
    return lowerCased(this.graph.targets, ({ label }) => label);
  }

  /** Refuses an unknown label, and suggests similar ones. */
  nodeOf(label: string): number {
    const node = findTarget(this.graph, label);
    if (node >= 0) return node;
    const near = nearestTexts(this.lowerLabels, label, SUGGESTION_COUNT).map((other) => this.labelOf(other));
    const hint = near.length > 0 ? ` Did you mean ${near.slice(0, 3).join(', ')}?` : '';
    throw new RequestError('unknown_label', `There is no target "${label}" in this snapshot.${hint}`, near);
  }
}

export function summarise(
  { label, kind, system, folder, version, external, test, tags }: Target,
  owners: string[],
): TargetSummary {
  return { label, kind, system, folder, version, external, test, tags, owners };
}

const lowerCaseTexts = new WeakMap<object, string[]>();

/** Built on the first search, and freed together with its source list. */
export function lowerCased<Item>(items: readonly Item[], textOf: (item: Item) => string): string[] {
  let texts = lowerCaseTexts.get(items);
  if (!texts) lowerCaseTexts.set(items, (texts = items.map((item) => textOf(item).toLowerCase())));
  return texts;
}
