import { filesOfTarget, targetsOfFile, type FileIndex } from '@/lib/graph/file-index';
import type { TargetGraph } from '@/lib/graph/target-graph';
import { getOrCreate } from '@/lib/model/collections';
import { ownersOfRules, type MatchedRule, type OwnerMatcher } from './matcher';

/** Who owns each target of a snapshot: the owners of its sources, else of the file that declares it. */
export class TargetOwners {
  private readonly rulesOfPath = new Map<string, MatchedRule[]>();
  private readonly owners: (string[] | undefined)[];
  /** Most targets have one of a few sets of owners, and share the array for it. */
  private readonly ownerSets = new Map<string, string[]>();

  constructor(
    private readonly graph: TargetGraph,
    private readonly files: FileIndex,
    readonly matcher: OwnerMatcher,
  ) {
    this.owners = new Array<undefined>(graph.targets.length).fill(undefined);
  }

  of(node: number): string[] {
    const known = this.owners[node];
    if (known) return known;
    const owners = ownersOfRules(this.rulesOf(node)).sort();
    return (this.owners[node] = getOrCreate(this.ownerSets, owners.join('\n'), () => owners));
  }

  rulesOf(node: number): MatchedRule[] {
    const rules = this.pathsOf(node).flatMap((path) =>
      getOrCreate(this.rulesOfPath, path, () => this.matcher.match(path)),
    );
    return [...new Set(rules)];
  }

  private pathsOf(node: number): string[] {
    const { external, definedIn, parent } = this.graph.targets[node]!;
    if (external) return [];
    // A generated file is not in the repository, so no rule is meant for it.
    const sources = filesOfTarget(this.files, node, 'source')
      .filter(({ other }) => targetsOfFile(this.files, other, 'output').length === 0)
      .map(({ other }) => this.files.paths[other]!);
    const declaration = definedIn ?? this.graph.targets[parent]?.definedIn;
    return sources.length > 0 || !declaration ? sources : [declaration];
  }
}
