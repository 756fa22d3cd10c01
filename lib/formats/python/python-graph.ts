import { getOrCreate, groupBy, sortedUnique } from '@/lib/collections/collections';
import { NOT_KNOWN_DIRECT, UNTYPED_EDGE, type EdgeKindRecord } from '@/lib/model/graph-records';
import { escapeGlob } from '@/lib/text/glob';
import { baseNameOf, joinPath } from '@/lib/text/paths';
import type { Collector, GraphSink, Output } from '../format';
import { packageLabel } from '../reading/origins';
import { OwnLabels } from '../reading/own-labels';
import { isOutside, repositoryFolders, resolveFolder } from '../reading/repository-folder';
import { pinTarget, type Lock, type Pin } from './lock';
import { pinsInRange } from './requirements';

export interface Project {
  /** Its name in the upload. */
  file: string;
  name: string | undefined;
  version: string | undefined;
  needs: (EdgeKindRecord & { name: string; range: string })[];
}

interface PlacedLock extends Lock {
  folder: string;
  labels: Map<Pin, string>;
}

/** Merges the lockfiles and project files of an import. A project is identified by its folder. */
export class PythonGraph implements Collector {
  readonly locks: Lock[] = [];
  readonly projects: Project[] = [];
  private readonly graph: GraphSink;
  private readonly ownLabels = new OwnLabels();
  private readonly labelsByFolder = new Map<string, string>();
  private readonly ownByName = new Map<string, string[]>();

  constructor(private readonly output: Output) {
    this.graph = output.graph('python');
  }

  finish(): void {
    const folderOf = repositoryFolders([...this.locks, ...this.projects].map(({ file }) => file));
    const byDepth = <Item extends { file: string }>(items: Item[]): (Item & { folder: string })[] =>
      items
        .map((item) => ({ ...item, folder: folderOf(item.file) }))
        .sort((a, b) => a.folder.length - b.folder.length || (a.file < b.file ? -1 : 1));
    const projects = byDepth(this.projects);
    const locks = byDepth(this.locks).map((lock) => ({ ...lock, labels: new Map<Pin, string>() }));
    /** By folder: the lockfiles that have the project as a package. */
    const holders = new Map<string, PlacedLock[]>();
    for (const lock of locks) {
      for (const pin of lock.pins) {
        const folder = pin.folder === undefined ? undefined : resolveFolder(lock.folder, pin.folder);
        if (folder === undefined || isOutside(folder)) continue;
        lock.labels.set(pin, this.addOwn(folder, pin));
        getOrCreate(holders, folder, () => []).push(lock);
      }
    }
    for (const project of projects) this.addOwn(project.folder, project);
    for (const lock of locks) this.addLock(lock);
    for (const project of projects) {
      const beside = locks.filter(({ folder }) => folder === project.folder);
      const holding = holders.get(project.folder) ?? [];
      // A lockfile that has the project's own edges is the better source.
      const unsettled = (beside.length > 0 ? beside : holding).filter((lock) => lock.isFlat || !holding.includes(lock));
      if (beside.length + holding.length === 0) this.addUnlocked(project);
      for (const lock of unsettled) this.addNeeds(project, lock);
    }
    for (const { file, folder, labels } of locks) {
      this.graph.impactRule({
        paths: [escapeGlob(joinPath(folder, baseNameOf(file)))],
        affects: {
          type: 'targets',
          labels: sortedUnique([...labels.values(), this.labelsByFolder.get(folder) ?? []].flat()),
        },
        defines: true,
        isLockfile: true,
        reason: "It pins the project's dependencies.",
      });
    }
  }

  private addOwn(folder: string, given: Pick<Project, 'name' | 'version'>): string {
    return getOrCreate(this.labelsByFolder, folder, () => {
      const { name = baseNameOf(folder) || '(root)', version } = given;
      const label = this.ownLabels.take(packageLabel(name, version), folder);
      const definedIn = joinPath(folder, 'pyproject.toml');
      this.graph.target({
        label,
        kind: 'python_project',
        version,
        folder,
        definedIn,
        aliases: label === name ? [] : [name],
      });
      getOrCreate(this.ownByName, name, () => []).push(label);
      return label;
    });
  }

  /** A published copy of one of the repository's projects is a library, and stays apart from it. */
  private addLibrary(pin: Omit<Pin, 'needs'>, lockfile?: string): string {
    const target = pinTarget(pin, lockfile);
    const label = this.ownLabels.has(target.label) ? `${target.label} (installed)` : target.label;
    this.graph.target({ ...target, label });
    return label;
  }

  private addLock({ file, folder, pins, labels }: PlacedLock): void {
    for (const pin of pins) getOrCreate(labels, pin, () => this.addLibrary(pin, joinPath(folder, baseNameOf(file))));
    for (const pin of pins) for (const need of pin.needs) this.addEdge(labels.get(pin)!, labels.get(need.pin)!, need);
  }

  private addNeeds({ folder, needs, file }: Project & { folder: string }, lock: PlacedLock): void {
    const from = this.labelsByFolder.get(folder)!;
    const byName = groupBy(lock.pins, ({ name }) => name);
    for (const need of needs) {
      const pins = pinsInRange(byName.get(need.name) ?? [], need.range);
      for (const pin of pins) this.addEdge(from, lock.labels.get(pin)!, need);
      if (pins.length > 0 || need.type !== 'runtime' || need.via !== undefined) continue;
      this.output.warn(
        `${lock.file} does not pin ${need.name}, which ${file} asks for. The lockfile may be out of date.`,
      );
      this.addEdge(from, this.addLibrary({ name: need.name, version: undefined, origin: 'not pinned' }), need);
    }
    if (!lock.isFlat || lock.folder !== folder) return;
    for (const pin of lock.pins.filter(({ name }) => !needs.some((need) => need.name === name)))
      this.addEdge(from, lock.labels.get(pin)!, { type: UNTYPED_EDGE, via: NOT_KNOWN_DIRECT });
  }

  private addUnlocked({ folder, needs, file }: Project & { folder: string }): void {
    let hasLibraries = false;
    for (const need of needs) {
      const own = this.ownByName.get(need.name);
      const version = /^===?\s*([\w.+!-]+)$/.exec(need.range)?.[1];
      const to = own?.length === 1 ? own[0]! : this.addLibrary({ name: need.name, version, origin: 'not pinned' });
      this.addEdge(this.labelsByFolder.get(folder)!, to, need);
      hasLibraries ||= own?.length !== 1;
    }
    if (hasLibraries)
      this.output.warn(
        `${file} was imported without a lockfile, so its libraries lack their own dependencies, ` +
          'and most lack a version.',
      );
  }

  private addEdge(from: string, to: string, { type, via }: EdgeKindRecord): void {
    if (from !== to) this.graph.edge({ from, to, type, via });
  }
}
