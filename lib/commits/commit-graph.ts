import { getOrCreate, groupBy } from '@/lib/collections/collections';

export interface CommitNode {
  id: string;
  parents: string[];
  time: Date | null;
}

export interface CommitRange {
  /** Newest first. */
  ids: string[];
  /** False if the known history has gaps, so that commits may be missing. */
  isComplete: boolean;
}

/** The known part of a repository's history. Shallow clones leave gaps: a parent need not be known itself. */
export class CommitGraph {
  private readonly commits: Map<string, CommitNode>;
  private readonly ancestors = new Map<string, Set<string>>();
  private readonly descendants = new Map<string, Set<string>>();
  private children: Map<string, { child: string }[]> | undefined;

  constructor(commits: readonly CommitNode[]) {
    this.commits = new Map(commits.map((commit) => [commit.id, commit]));
  }

  has(id: string): boolean {
    return this.commits.has(id);
  }

  timeOf(id: string | null): number | undefined {
    return id === null ? undefined : this.commits.get(id)?.time?.getTime();
  }

  /** Includes the commit itself. */
  ancestorsOf(id: string): ReadonlySet<string> {
    return getOrCreate(this.ancestors, id, () => {
      const found = new Set([id]);
      for (const commit of found) for (const parent of this.parentsOf(commit)) found.add(parent);
      return found;
    });
  }

  /**
   * Negative where `a` comes first: by ancestry, else by time. 0 if neither decides. Repeated calls with the same `b`
   * are cheap.
   */
  compare(a: string | null, b: string | null): number {
    if (a === null || b === null || a === b) return 0;
    if (this.ancestorsOf(b).has(a)) return -1;
    if (this.descendantsOf(b).has(a)) return 1;
    return Math.sign((this.timeOf(a) ?? NaN) - (this.timeOf(b) ?? NaN)) || 0;
  }

  /** The commits in an order where each comes before its parents, and else the newer first. */
  newestFirst(ids: Iterable<string>): string[] {
    const childCounts = new Map([...ids].map((id) => [id, 0]));
    for (const id of childCounts.keys()) {
      for (const parent of this.parentsOf(id)) {
        if (childCounts.has(parent)) childCounts.set(parent, childCounts.get(parent)! + 1);
      }
    }
    const ready = [...childCounts.keys()].filter((id) => childCounts.get(id) === 0);
    const ordered = new Set<string>();
    while (ready.length > 0) {
      const id = ready.sort((a, b) => (this.timeOf(a) ?? 0) - (this.timeOf(b) ?? 0)).pop()!;
      ordered.add(id);
      for (const parent of this.parentsOf(id)) {
        if (!childCounts.has(parent)) continue;
        childCounts.set(parent, childCounts.get(parent)! - 1);
        if (childCounts.get(parent) === 0) ready.push(parent);
      }
    }
    // Git has no cycles, but a caller may have sent one.
    return [...new Set([...ordered, ...childCounts.keys()])];
  }

  /** The ancestors that two commits share. The first is their merge base. */
  commonAncestors(a: string, b: string): string[] {
    const ofOther = this.ancestorsOf(b);
    return this.newestFirst([...this.ancestorsOf(a)].filter((id) => ofOther.has(id)));
  }

  /** As `git log base..head`. */
  range(base: string, head: string): CommitRange {
    const ofBase = this.ancestorsOf(base);
    const ofHead = [...this.ancestorsOf(head)];
    const onlyOfHead = ofHead.filter((id) => !ofBase.has(id));
    const isComplete = onlyOfHead.every((id) => this.commits.has(id)) && onlyOfHead.length < ofHead.length;
    if (isComplete) return { ids: this.newestFirst(onlyOfHead), isComplete };
    // Commits beyond a gap may be ancestors of the base, so return only those that certainly are not.
    const afterBase = this.descendantsOf(base);
    const isLater = (id: string): boolean => afterBase.has(id) || this.timeOf(id)! > this.timeOf(base)!;
    return { ids: this.newestFirst(onlyOfHead.filter(isLater)), isComplete };
  }

  /**
   * The commits between two others along first parents, on both sides of where they meet. Every file that differs
   * between the two is among the paths of these. Undefined if the known history does not join them.
   */
  firstParentsBetween(a: string, b: string): string[] | undefined {
    const fromA = this.firstParentsOf(a);
    const fromB = this.firstParentsOf(b);
    const onlyOfA = [...fromA].filter((id) => !fromB.has(id));
    if (onlyOfA.length === fromA.size) return undefined;
    return [...onlyOfA, ...[...fromB].filter((id) => !fromA.has(id))];
  }

  /** Includes the commit itself, newest first. */
  firstParentsOf(id: string): Set<string> {
    const line = new Set([id]);
    for (const commit of line) for (const parent of this.parentsOf(commit).slice(0, 1)) line.add(parent);
    return line;
  }

  private parentsOf(id: string): string[] {
    return this.commits.get(id)?.parents ?? [];
  }

  private descendantsOf(id: string): ReadonlySet<string> {
    return getOrCreate(this.descendants, id, () => {
      this.children ??= groupBy(
        [...this.commits.values()].flatMap((child) => child.parents.map((parent) => ({ parent, child: child.id }))),
        ({ parent }) => parent,
      );
      const found = new Set([id]);
      for (const commit of found) for (const { child } of this.children.get(commit) ?? []) found.add(child);
      return found;
    });
  }
}
