import { forEachLink, neighbourCount } from '@/lib/graph/adjacency';
import { findFile, targetsOfFile, type FileIndex, type FileLink } from '@/lib/graph/file-index';
import { findExact } from '@/lib/graph/find-target';
import type { TargetGraph } from '@/lib/graph/target-graph';
import type { ImageEntry, ImageRecord } from '@/lib/model/image-records';

/** An image joined to the graph and the files of its snapshot. */
export class Image {
  readonly entries: ReadonlyMap<string, ImageEntry>;
  /** In label order. Empty if the record does not say what is installed. */
  readonly installed: number[];
  /** 1 for each target that is not in the image: the form that a walk takes. */
  readonly notInstalled: Uint8Array;
  readonly requested: number[];
  /** The inputs list the files of every installed package. */
  readonly knowsFiles: boolean;
  /** The inputs give the dependencies of every installed package. */
  readonly knowsDependencies: boolean;

  constructor(
    readonly record: ImageRecord,
    readonly graph: TargetGraph,
    readonly files: FileIndex,
  ) {
    const nodesOf = (labels: string[]): number[] =>
      [...new Set(labels.map((label) => this.nodeOf(label)))].filter((node) => node >= 0);
    this.entries = new Map(record.entries.map((entry) => [entry.path, entry]));
    this.installed = nodesOf(record.installed ?? []).sort((a, b) => a - b);
    this.notInstalled = new Uint8Array(graph.targets.length).fill(record.installed ? 1 : 0);
    for (const node of this.installed) this.notInstalled[node] = 0;
    // Records from earlier releases name no such packages, but do show when nothing at all is known.
    const isTrueOfAny = (test: (node: number) => boolean): boolean => !record.installed || this.installed.some(test);
    this.knowsFiles = !record.withoutFiles && isTrueOfAny((node) => neighbourCount(files.filesOfTarget, node) > 0);
    this.knowsDependencies =
      !record.withoutDependencies &&
      (record.container !== undefined ||
        this.installed.length === 1 ||
        isTrueOfAny((node) => neighbourCount(graph.deps, node) > 0));
    // Where the inputs do not say what was asked for, assume the packages that nothing else needs, if dependencies are
    // known.
    this.requested = record.requested
      ? nodesOf(record.requested).filter((node) => this.has(node))
      : this.installed.filter((node) => this.knowsDependencies && this.installedDependents(node).length === 0);
  }

  /** Where another image has the label too, it is followed by the system. -1 if there is none. */
  nodeOf(label: string): number {
    const own = findExact(this.graph, `${label} (${this.record.system})`);
    return own >= 0 ? own : findExact(this.graph, label);
  }

  has(node: number): boolean {
    return this.notInstalled[node] === 0;
  }

  /** The installed packages that ship the path. */
  shippersOf(path: string): FileLink[] {
    return targetsOfFile(this.files, findFile(this.files, path), 'output').filter(({ other }) => this.has(other));
  }

  installedDependents(node: number): { node: number; type: string }[] {
    const found: { node: number; type: string }[] = [];
    forEachLink(this.graph.rdeps, node, (other, kind) => {
      if (other !== node && this.has(other)) found.push({ node: other, type: this.graph.edgeKinds[kind]!.type });
    });
    return found;
  }
}
