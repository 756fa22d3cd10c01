import { getOrCreate } from '@/lib/collections/collections';
import { joinPath } from '@/lib/text/paths';
import type { GraphSink } from '../format';
import { packageLabel } from '../reading/origins';
import { OwnLabels } from '../reading/own-labels';
import { isOutside } from '../reading/repository-folder';
import type { EdgeKind } from './manifest-schema';

export interface Workspace {
  label: string;
  /** From the repository root. */
  folder: string;
  name?: string;
  version?: string;
}

export interface InstalledPackage {
  name: string;
  version: string | undefined;
  origin: string;
  lockfile?: string;
  /** The name that it is installed under. */
  alias?: string;
}

/** The targets and edges of one JavaScript package manager. Add a project's workspaces before what it installs. */
export class PackageGraph {
  private readonly ownLabels = new OwnLabels();
  private readonly installedLabels = new Set<string>();
  /** The folder of each assigned label. */
  private readonly workspaceLabels = new Map<string, string>();
  private readonly labelsByAlias = new Map<string, string>();
  private readonly dependencies = new Map<string, Set<string>>();

  constructor(private readonly sink: Pick<GraphSink, 'target' | 'edge'>) {}

  /** Returns the label, which includes the folder if another workspace already has that label. */
  workspace({ label: wanted, folder, name, version }: Workspace): string {
    const label = this.ownLabels.take(wanted, folder);
    this.workspaceLabels.set(label, folder);
    const place = isOutside(folder)
      ? { kind: 'package', external: true, library: name, origin: `path ${folder}` }
      : { kind: 'workspace', folder, definedIn: joinPath(folder, 'package.json') };
    this.sink.target({ label, version, aliases: name && name !== label ? [name] : [], ...place });
    return label;
  }

  /** Copies of one name and version are merged into one target, but never into a workspace. */
  installed({ name, version, origin, lockfile, alias = name }: InstalledPackage): string {
    const wanted = packageLabel(name, version);
    const label = this.ownLabels.has(wanted) ? `${wanted} (installed)` : wanted;
    this.installedLabels.add(label);
    this.labelsByAlias.set(packageLabel(alias, version), label);
    this.sink.target({
      label,
      kind: 'package',
      version,
      external: true,
      library: name,
      origin,
      definedIn: lockfile,
      aliases: alias === name ? [] : [alias],
    });
    return label;
  }

  findInstalled(alias: string, version: string): string | undefined {
    return this.labelsByAlias.get(packageLabel(alias, version));
  }

  edge(from: string, to: string, { type, via }: EdgeKind): void {
    if (from === to) return;
    getOrCreate(this.dependencies, from, () => new Set()).add(to);
    this.sink.edge({ from, to, type, via });
  }

  /** The installed packages that the workspace in a folder depends on directly. */
  installedFor(folder: string): string[] {
    const users = [...this.workspaceLabels].flatMap(([label, own]) => (own === folder ? label : []));
    return users
      .flatMap((label) => [...(this.dependencies.get(label) ?? [])].filter((to) => this.installedLabels.has(to)))
      .sort();
  }

  hasEdge(from: string, to: string): boolean {
    return this.dependencies.get(from)?.has(to) ?? false;
  }
}
