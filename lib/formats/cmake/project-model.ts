import { joinPath, normalisePath } from '@/lib/text/paths';
import { countOf } from '@/lib/text/wording';
import type { Collector, GraphSink, Output } from '../format';
import { isAbsolute, pathFromTop, resolvePath } from '../reading/build-paths';
import { rulesOfProject } from './impact-rules';
import { InstallRules } from './install-rules';
import type { TargetReply } from './reply-shapes';

/** Where FetchContent unpacks a project. */
const FETCHED = /(?:^|\/)_deps\/([^/]+)-src(?:\/|$)/;
/** CMake lists its own placeholders for custom commands, and the objects of object libraries, as sources. */
const PLACEHOLDER = /\.(?:rule|o|obj)$|(?:^|\/)CMakeFiles\/[^/]+$/;

/** Joins the files of a reply folder, which refer to one another by id, and the install manifest. */
export class ProjectModel implements Collector {
  readonly namesById = new Map<string, string>();
  readonly targets: TargetReply[] = [];
  readonly installRules = new InstallRules();
  readonly installedPaths: string[] = [];
  /** The files that CMake read while it configured. */
  readonly inputs: string[] = [];
  sourceFolder: string | undefined;
  buildFolder: string | undefined;

  constructor(private readonly output: Output) {}

  finish(): void {
    const graph = this.output.graph('cmake');
    const missing = new Set(this.namesById.values());
    for (const { id, name } of this.targets) {
      this.namesById.set(id, name);
      missing.delete(name);
    }
    for (const target of this.targets) this.addTarget(graph, target);
    for (const rule of rulesOfProject(this.targets, this.inputs, this.sourceFolder)) graph.impactRule(rule);
    for (const label of missing) graph.target({ label });
    if (missing.size > 0) {
      this.output.warn(
        `The CMake reply lacks the file of ${countOf(missing.size, 'target')}. Import all of .cmake/api/v1/reply.`,
      );
    }
    if (this.installedPaths.length > 0) this.addInstalled(graph);
    else this.addToBeInstalled(graph);
  }

  private addTarget(graph: GraphSink, target: TargetReply): void {
    const { name: label, type, paths, imported, compileGroups } = target;
    const fetched = FETCHED.exec(paths.source)?.[1];
    const folder = normalisePath(paths.source);
    const isOwn = !imported && !fetched && !isAbsolute(folder);
    graph.target({
      label,
      kind: type.toLowerCase(),
      tags: compileGroups.map(({ language }) => language),
      ...(isOwn
        ? { folder, definedIn: joinPath(folder, 'CMakeLists.txt') }
        : { external: true, library: fetched ?? label.split('::')[0], origin: fetched && 'FetchContent' }),
    });
    for (const { path, isGenerated } of target.sources) {
      if (!path || (isGenerated && PLACEHOLDER.test(path))) continue;
      // The build folder may differ from one export to the next, so its files are named relative to it, as artifacts
      // are.
      graph.file({
        label,
        role: 'source',
        path: isAbsolute(path) ? pathFromTop(this.buildFolder ?? '', '', path) : path,
      });
    }
    for (const { path } of target.artifacts) graph.file({ label, role: 'output', path: normalisePath(path) || '.' });
    for (const { id } of target.dependencies) {
      // An id is opaque by contract, but begins with the name, which is used if the rest of the reply is missing.
      const to = this.namesById.get(id) ?? id.split('::@')[0];
      if (to) graph.edge({ from: label, to, type: 'build' });
    }
  }

  /** A manifest records one install. A plain file has no target, so only that record can name it as a producer. */
  private addInstalled(graph: GraphSink): void {
    const build = this.output.build('cmake', { role: 'log' });
    for (const path of this.installedPaths) {
      const rule = this.installRules.ruleFor(path);
      const label = this.namesById.get(rule?.targetId ?? '');
      if (label) graph.file({ label, role: 'output', path });
      build.output({ path, label: label ?? rule?.source });
    }
    if (this.namesById.size === 0) {
      this.output.warn('An install manifest names no producers. Import it together with .cmake/api/v1/reply.');
    }
  }

  private addToBeInstalled(graph: GraphSink): void {
    const prefix = this.targets.find(({ install }) => install)?.install?.prefix.path;
    if (prefix === undefined) return;
    for (const [path, { targetId = '' }] of this.installRules.files) {
      const label = this.namesById.get(targetId);
      if (label) graph.file({ label, role: 'output', path: resolvePath(prefix, path) });
    }
  }
}
