import { getOrCreate, groupBy, sortedUnique } from '@/lib/collections/collections';
import type { ImpactRule } from '@/lib/model/impact-rules';
import { escapeGlob } from '@/lib/text/glob';
import { joinPath } from '@/lib/text/paths';
import { looksLikeFile } from './guess-role';
import { MAVEN_LOCKFILES } from './impact-rules';
import { folderOfLabel, normaliseLabel, pathOfFileLabel, splitLabel } from './labels';
import { isImplicit, type QueryRule } from './query-rule';
import { plainRepositoryName } from './repository-names';

/** Bazel picks these by flags and by resolution, so a query shows no edge to them. */
const CHOSEN_BY_BAZEL =
  /^(?:toolchain|platform|cc_toolchain(?:_suite)?|java_(?:toolchain|runtime)|py_runtime(?:_pair)?)$/;

const OWN_LABEL = /^@{0,2}\/\/(?!external:|visibility:|conditions:)/;

/** The impact information in a query, other than edges and sources. */
export class QueryImpact {
  /** By package: the files of this repository that its BUILD file loads, directly or not. */
  private readonly loads = new Map<string, string[]>();
  private readonly brokenPackages: string[] = [];
  private readonly packages = new Set<string>();
  /** By repository: the folders of its packages. */
  private readonly repositories = new Map<string, Set<string>>();
  private readonly toolchains: string[] = [];
  /** By package: the rules of other packages that use its files. */
  private readonly fileUsers = new Map<string, string[]>();
  /** By the label of a tool or a file: the rules whose private attributes hold it. */
  private readonly toolUsers = new Map<string, string[]>();
  private hasPrivateAttributes = false;
  private hasMavenPins = false;

  addRule(label: string, { kind, attributes, held, inputs, hasPrivateAttributes }: QueryRule): void {
    const parts = splitLabel(label);
    const tags = attributes.get('tags');
    this.hasPrivateAttributes ||= hasPrivateAttributes === true;
    // `--noimplicit_deps` drops the edges to a rule's own tools, but the attributes still hold them.
    for (const [attribute, labels] of held) {
      for (const tool of isImplicit(attribute) && attribute !== '$implicit_tests' ? labels : [])
        if (OWN_LABEL.test(tool) && !inputs.includes(tool))
          getOrCreate(this.toolUsers, normaliseLabel(tool), () => []).push(label);
    }
    if (parts.repository) {
      getOrCreate(this.repositories, plainRepositoryName(parts.repository), () => new Set()).add(folderOfLabel(parts));
      this.hasMavenPins ||= Array.isArray(tags) && tags.some((tag) => String(tag).startsWith('maven_coordinates='));
      return;
    }
    this.packages.add(parts.packagePath);
    if (!CHOSEN_BY_BAZEL.test(kind)) return;
    // A toolchain names its implementation without depending on it.
    const implementation = attributes.get('toolchain');
    this.toolchains.push(label, ...(typeof implementation === 'string' ? [normaliseLabel(implementation)] : []));
  }

  addBuildFile(label: string, loaded: readonly string[], hasErrors: boolean): void {
    const { repository, packagePath } = splitLabel(label);
    if (repository) return;
    const own = loaded.map(normaliseLabel).filter((file) => file.startsWith('//'));
    this.loads.set(packagePath, sortedUnique(own.map(pathOfFileLabel)));
    if (hasErrors) this.brokenPackages.push(`//${packagePath}`);
  }

  addSource(rule: string, file: string): void {
    const colon = file.indexOf(':');
    if (file.startsWith('//') && !rule.startsWith(file.slice(0, colon + 1)))
      getOrCreate(this.fileUsers, file.slice(2, colon), () => []).push(rule);
  }

  rules(ruleBehind: (label: string) => string | undefined): ImpactRule[] {
    return [
      ...this.loadRules(),
      ...this.toolRules(ruleBehind),
      ...this.exportRules(),
      ...this.repositoryRules(),
      ...this.generalRules(),
    ];
  }

  private loadRules(): ImpactRule[] {
    const rules = [
      ...groupBy([...this.loads.keys()].sort(), (folder) => this.loads.get(folder)!.join('\n')).values(),
    ].map((folders): ImpactRule => ({
      paths: this.loads.get(folders[0]!)!.map(escapeGlob),
      affects: { type: 'folders', folders },
      defines: true,
      reason: "The target's package loads it.",
    }));
    const folders = [...this.packages].filter((folder) => !this.loads.has(folder)).sort();
    if (folders.length === 0) return rules;
    const paths = sortedUnique([...this.loads.values()].flat()).map(escapeGlob);
    return [
      ...rules,
      {
        paths,
        affects: { type: 'folders', folders },
        defines: true,
        reason: "The export does not say what the target's package loads.",
      },
    ];
  }

  private toolRules(ruleBehind: (label: string) => string | undefined): ImpactRule[] {
    return [...this.toolUsers.keys()].sort().map((tool) => {
      const affects = { type: 'targets' as const, labels: sortedUnique(this.toolUsers.get(tool)!) };
      const reason = `The target's rule uses ${tool}.`;
      const rule = ruleBehind(tool);
      if (rule !== undefined) return { targets: [rule], affects, reason };
      // In a package that the export leaves out, it may be a rule, with sources of its own.
      const { packagePath } = splitLabel(tool);
      const isFile = this.packages.has(packagePath) || looksLikeFile(tool);
      const paths = isFile
        ? [pathOfFileLabel(tool), ...buildFilesOf(packagePath)].map(escapeGlob)
        : [joinPath(escapeGlob(packagePath), '**')];
      return { paths, affects, reason };
    });
  }

  private exportRules(): ImpactRule[] {
    return [...this.fileUsers.keys()].sort().map((folder) => ({
      paths: buildFilesOf(folder).map(escapeGlob),
      affects: { type: 'targets', labels: sortedUnique(this.fileUsers.get(folder)!) },
      defines: true,
      reason: 'It exports a file that the target uses.',
    }));
  }

  /** No export says where a local repository is. By convention it is in a folder of its own name. */
  private repositoryRules(): ImpactRule[] {
    return [...this.repositories.keys()]
      .filter(Boolean)
      .sort()
      .map((name) => ({
        paths: [`**/${escapeGlob(name).replace(/[-_]/g, '[-_]')}/**`],
        when: 'unlisted',
        affects: { type: 'folders', folders: [...this.repositories.get(name)!].sort() },
        isGuess: true,
        reason: `It may belong to the repository @${name}.`,
      }));
  }

  private generalRules(): ImpactRule[] {
    const rules: ImpactRule[] = [];
    const addUnknown = (reason: string): number => rules.push({ paths: ['**'], affects: { type: 'unknown' }, reason });
    if (this.toolchains.length > 0) {
      const reason = 'Bazel may use a toolchain or platform for any target.';
      rules.push({ targets: sortedUnique(this.toolchains), affects: { type: 'everything' }, reason });
    }
    if (this.hasMavenPins) {
      const reason = 'It pins Maven artifacts.';
      rules.push({
        paths: ['**'],
        names: MAVEN_LOCKFILES,
        affects: { type: 'third-party' },
        defines: true,
        isLockfile: true,
        reason,
      });
    }
    if (this.packages.size > 0 && !this.hasPrivateAttributes)
      addUnknown(
        'The Bazel export has no private attributes, so it does not show the tools that rules use. --output=streamed_proto has them.',
      );
    if (this.brokenPackages.length > 0)
      addUnknown(
        `Bazel could not load all of ${this.brokenPackages.sort().slice(0, 3).join(', ')}, so targets may be missing.`,
      );
    return rules;
  }
}

function buildFilesOf(folder: string): string[] {
  return ['BUILD', 'BUILD.bazel'].map((name) => joinPath(folder, name));
}
