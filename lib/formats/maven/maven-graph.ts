import { getOrCreate, groupBy } from '@/lib/collections/collections';
import { NOT_KNOWN_DIRECT } from '@/lib/model/graph-records';
import { escapeGlob } from '@/lib/text/glob';
import { joinPath } from '@/lib/text/paths';
import { countOf } from '@/lib/text/wording';
import type { Collector, GraphSink, Output } from '../format';
import { artifactTarget } from '../reading/jvm';
import { packageLabel } from '../reading/origins';
import { repositoryFolders } from '../reading/repository-folder';
import { EffectivePom, type Declared, type Pom } from './effective-pom';
import type { Tree, TreeNode } from './tree-reader';

const TYPES_OF_SCOPES = new Map([
  ['test', 'dev'],
  ['provided', 'build'],
]);

/** Merges the trees and POMs of an import. A module is identified by its group and artifact. */
export class MavenGraph implements Collector {
  readonly poms: Pom[] = [];
  private readonly trees: Tree[] = [];
  private readonly ownLabels = new Set<string>();
  private isOfBuildLogs = true;

  constructor(private readonly output: Output) {}

  addTrees(trees: Tree[], isOfBuildLog = false): void {
    for (const tree of trees) this.trees.push(tree);
    this.isOfBuildLogs &&= isOfBuildLog;
  }

  /** A tree inside a build log may cover only one module, so it adds to the graph and does not replace it. */
  private get graph(): GraphSink {
    return this.output.graph('maven', this.isOfBuildLogs && this.poms.length === 0 ? 'log' : undefined);
  }

  finish(): void {
    const { trees, poms } = this;
    const folderOf = repositoryFolders([...trees, ...poms].map(({ file }) => file));
    const pomsByName = new Map(poms.map((pom) => [pom.name, pom]));
    const treesByName = groupBy(trees, ({ root }) => root.name);
    const modules = poms.map((pom) => {
      const effective = new EffectivePom(pom, pomsByName);
      const version = treesByName.get(pom.name)?.[0]!.root.version ?? effective.fill('${project.version}');
      const label = this.addModule(pom.name, version, effective.fill(pom.title), folderOf(pom.file));
      return { pom, effective, version, label };
    });
    const treesByFile = groupBy(trees, ({ file }) => file);
    const filesByFolder = groupBy(treesByFile.keys(), folderOf);
    for (const { file, root, title, folder } of trees) {
      // With -DoutputFile each module has a file in its own folder.
      const isInPlace =
        treesByFile.size > 1 && treesByFile.get(file)!.length === 1 && filesByFolder.get(folderOf(file))!.length === 1;
      const own = folder === undefined ? undefined : joinPath(folderOf(file), folder);
      const place = own ?? (isInPlace ? folderOf(file).replace(/(?:^|\/)target$/, '') : undefined);
      this.addModule(root.name, root.version, title, pomsByName.has(root.name) ? undefined : place);
    }
    for (const { root } of trees) this.addTree(root);

    const byName = new Map(modules.map((module) => [module.pom.name, module]));
    const heirs = new Map<Pom, string[]>();
    for (const { pom, effective, label } of modules) {
      for (const used of [...effective.lineage.slice(1), ...effective.imported()])
        getOrCreate(heirs, used, () => []).push(label);
      for (const declared of treesByName.has(pom.name) ? [] : effective.dependencies()) {
        const own = byName.get(declared.name);
        const isOwn = own && (declared.version ?? own.version) === own.version;
        this.addEdge(label, isOwn ? own.label : this.labelOf(declared, 'as declared'), declared);
      }
    }
    for (const [{ file }, labels] of heirs) {
      const paths = [escapeGlob(joinPath(folderOf(file), 'pom.xml'))];
      this.graph.impactRule({
        paths,
        affects: { type: 'targets', labels: labels.sort() },
        defines: true,
        reason: 'They inherit from it.',
      });
    }
    const treeless = poms.filter(({ name, dependencies }) => !treesByName.has(name) && dependencies.length > 0);
    if (treeless.length > 0)
      this.output.warn(
        `No dependency tree was imported for ${countOf(treeless.length, 'Maven module')}, ` +
          `such as ${treeless[0]!.name}, so their libraries lack their own dependencies.`,
      );
  }

  /** Returns the module's label. A log names a module by its title, and an error by its artifact. */
  private addModule(
    name: string,
    version: string | undefined,
    title: string | undefined,
    folder: string | undefined,
  ): string {
    const label = packageLabel(name, version);
    const definedIn = folder === undefined ? undefined : joinPath(folder, 'pom.xml');
    const aliases = [name, name.slice(name.indexOf(':') + 1), title ?? []].flat().filter((alias) => alias !== label);
    this.graph.target({ label, kind: 'module', version, folder, definedIn, aliases });
    this.ownLabels.add(label);
    return label;
  }

  private labelOf({ name, version }: Pick<Declared, 'name' | 'version'>, origin?: string): string {
    const target = artifactTarget(name, version, origin);
    if (!this.ownLabels.has(target.label)) this.graph.target(target);
    return target.label;
  }

  private addTree(root: TreeNode): void {
    const module = this.labelOf(root);
    const nodes = [root];
    const widened: TreeNode[] = [];
    for (const parent of nodes) {
      for (const child of parent.children) {
        // The scope of a deeper node is relative to the module, not to the node's parent.
        this.addEdge(this.labelOf(parent), this.labelOf(child), parent === root ? child : {});
        if (parent.scope === 'test' && child.scope !== 'test') widened.push(child);
        nodes.push(child);
      }
    }
    // A plain tree shows a library once. A non-test library below a test dependency is also needed by another
    // dependency.
    for (const node of nodes.some(({ isOmitted }) => isOmitted) ? [] : widened)
      this.graph.edge({ from: module, to: this.labelOf(node), type: 'runtime', via: NOT_KNOWN_DIRECT });
  }

  private addEdge(
    from: string,
    to: string,
    { scope, isOptional }: Partial<Pick<Declared, 'scope' | 'isOptional'>>,
  ): void {
    const type = TYPES_OF_SCOPES.get(scope ?? '') ?? (isOptional ? 'optional' : 'runtime');
    if (from !== to) this.graph.edge({ from, to, type });
  }
}
