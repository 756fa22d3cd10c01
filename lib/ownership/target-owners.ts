import { getOrCreate } from '@/lib/collections/collections';
import { layerOf } from '@/lib/formats/yocto/conventions';
import { filesOfTarget, findFile, targetsOfFile, type FileIndex } from '@/lib/graph/file-index';
import type { Target, TargetGraph } from '@/lib/graph/target-graph';
import { ownersOfRules, type MatchedRule, type OwnerMatcher } from './matcher';

/** Why someone is an owner. An owner that the target declares itself has no line. */
export type Evidence = Pick<MatchedRule, 'file' | 'pattern' | 'owners' | 'section'> & { line: number | null };

const OWNER_TAG = /^(?:owners?|team)[:=](.+)/;

/** What the target itself says: its owners or maintainer field, else its tags, else the layer that it is in. */
export function ownEvidence({ label, definedIn, declaredOwners, tags, level, origin, external }: Target): Evidence[] {
  const from = (pattern: string, owners: string[]): Evidence => ({
    file: definedIn ?? label,
    line: null,
    pattern,
    owners,
  });
  if (external) return [];
  if (declaredOwners.length > 0) return [from("the target's own field", declaredOwners)];
  const tagged = tags
    .filter((tag) => OWNER_TAG.test(tag))
    .map((tag) => from(`the tag ${tag}`, [OWNER_TAG.exec(tag)![1]!]));
  const layer = layerOf({ level, origin });
  return tagged.length === 0 && layer !== null ? [from('its layer', [layer])] : tagged;
}

/**
 * Who owns each target of a snapshot: the owners of its sources, else of the file that declares it. Where the rules
 * give nobody, the owners that the target or its parent declares are used.
 */
export class TargetOwners {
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

  rulesOf(node: number): Evidence[] {
    const { targets } = this.graph;
    const rules =
      this.matcher.rules.length === 0
        ? []
        : [...new Set(this.pathsOf(node).flatMap((path) => this.matcher.match(path)))];
    if (rules.some(({ owners }) => owners.length > 0)) return rules;
    const own = ownEvidence(targets[node]!);
    const parent = targets[targets[node]!.parent];
    return [...rules, ...(own.length > 0 || !parent || targets[node]!.external ? own : ownEvidence(parent))];
  }

  pathsOf(node: number): string[] {
    const { label, external, definedIn, parent, folder } = this.graph.targets[node]!;
    if (external) return [];
    // A generated file is not in the repository, so no rule is meant for it; nor is one given by its absolute path.
    const sources = filesOfTarget(this.files, node, 'source')
      .filter(({ other }) => targetsOfFile(this.files, other, 'output').length === 0)
      .map(({ other }) => this.files.paths[other]!)
      .filter((path) => !path.startsWith('/'));
    if (sources.length > 0) return sources;
    const declaration = definedIn ?? this.graph.targets[parent]?.definedIn ?? (folder && `${folder}/BUILD`);
    if (declaration) return [declaration];
    // Make, Ninja and SCons name a target after its file, and only that name shows that a target is at the repository
    // root.
    return !label.startsWith('/') && findFile(this.files, label) >= 0 ? [label] : [];
  }
}
