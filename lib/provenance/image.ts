import { forEachLink } from '@/lib/graph/adjacency';
import { findFile, targetsOfFile, type FileIndex, type FileLink } from '@/lib/graph/file-index';
import { findExact } from '@/lib/graph/find-target';
import type { TargetGraph } from '@/lib/graph/target-graph';
import type { ImageEntry, ImageRecord } from '@/lib/model/image-records';

/** An image joined to the graph and the files of its snapshot. */
export class Image {
  readonly entries: ReadonlyMap<string, ImageEntry>;
  /** In label order. Empty where the record does not say what is installed. */
  readonly installed: number[];
  /** 1 for each target that is not in the image: the form that a walk takes. */
  readonly notInstalled: Uint8Array;
  readonly requested: number[];

  constructor(
    readonly record: ImageRecord,
    readonly graph: TargetGraph,
    readonly files: FileIndex,
  ) {
    const nodesOf = (labels: string[]): number[] =>
      [...new Set(labels.map((label) => findExact(graph, label)))].filter((node) => node >= 0);
    this.entries = new Map(record.entries.map((entry) => [entry.path, entry]));
    this.installed = nodesOf(record.installed ?? []).sort((a, b) => a - b);
    this.notInstalled = new Uint8Array(graph.targets.length).fill(record.installed ? 1 : 0);
    for (const node of this.installed) this.notInstalled[node] = 0;
    // Where the inputs do not say what was asked for, it must be what nothing else needs.
    this.requested = record.requested
      ? nodesOf(record.requested).filter((node) => this.has(node))
      : this.installed.filter((node) => this.installedDependents(node).length === 0);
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
