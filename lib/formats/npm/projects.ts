import { compareText, getOrCreate } from '@/lib/collections/collections';
import type { ImpactRule } from '@/lib/model/impact-rules';
import type { Collector, Output } from '../format';
import { rulesOfProject } from './impact-rules';
import type { Manifest } from './manifest-schema';
import { PackageGraph } from './package-graph';

export interface ProjectContext {
  graph: PackageGraph;
  /** The package.json files of the import, by folder. */
  manifests: ReadonlyMap<string, Manifest>;
  /** The folders of the root packages that lockfiles described, by label. */
  roots: Map<string, string>;
  warn(message: string): void;
}

interface Project {
  system: string;
  folder: string;
  /** The input only adds to lockfiles, so it is read after them. */
  isSupplement?: boolean;
  emit(context: ProjectContext): void;
  /** Replaces the default rules, which assume a lockfile at the project's root. */
  rules?: () => ImpactRule[];
}

/** Defers lockfiles until every package.json that may complete them has been read. */
export class Projects implements Collector {
  readonly manifests = new Map<string, Manifest>();
  private readonly projects: Project[] = [];

  constructor(private readonly output: Output) {}

  add(project: Project): void {
    this.projects.push(project);
  }

  finish(): void {
    const { output, manifests } = this;
    const contexts = new Map<string, ProjectContext>();
    this.projects.sort(
      (a, b) => Number(!!a.isSupplement) - Number(!!b.isSupplement) || compareText(a.folder, b.folder),
    );
    for (const project of this.projects) {
      const context = getOrCreate(contexts, project.system, () => ({
        graph: new PackageGraph(output.graph(project.system)),
        manifests,
        roots: new Map(),
        warn: (message) => output.warn(message),
      }));
      project.emit(context);
      const { system, folder, isSupplement } = project;
      if (isSupplement && this.projects.some((other) => !other.isSupplement && other.system === system)) continue;
      for (const rule of project.rules?.() ?? rulesOfProject(folder, context.graph.installedFor(folder)))
        output.graph(system).impactRule(rule);
    }
  }
}
