/** Targets of one system that a changed path touches for one reason. */
export interface Hit {
  system: string;
  /** Shared between paths; do not mutate. */
  nodes: readonly number[];
  defines?: boolean | undefined;
  isGuess?: boolean | undefined;
  /** A guess that holds only if the file was deleted, which a base snapshot can confirm. */
  ifDeleted?: boolean;
  /** Absent where the targets list the file, or are declared in it. */
  reason?: string | undefined;
}

export interface SystemReason {
  system: string;
  reason: string;
}

/** What a change to one path touches directly. */
export class PathMatch {
  readonly hits: Hit[] = [];
  /** Why it may affect any target of a system. */
  readonly everything: SystemReason[] = [];
  /** What the exports do not show about the path. */
  readonly unknowns: SystemReason[] = [];
  /** The systems whose versions it pins. */
  readonly lockfileOf = new Set<string>();
  /** A rule for unclaimed files gave it to a target, if only as a guess. */
  hasDefaultTarget = false;

  /** The targets that read the file, without guesses. */
  get sources(): number[] {
    return this.sureNodes(false);
  }

  /** The targets that the file defines, or helps to define. */
  get definitions(): number[] {
    return this.sureNodes(true);
  }

  /** False if there are only guesses. */
  get isMatched(): boolean {
    return this.everything.length > 0 || this.hits.some(({ isGuess }) => !isGuess);
  }

  has(system: string, onlyDefinitions = false): boolean {
    return (
      this.everything.some((known) => known.system === system) ||
      this.hits.some((hit) => hit.system === system && !hit.isGuess && (hit.defines || !onlyDefinitions))
    );
  }

  add(hit: Hit): void {
    if (hit.nodes.length > 0) this.hits.push(hit);
  }

  private sureNodes(defines: boolean): number[] {
    const hits = this.hits.filter((hit) => !hit.isGuess && Boolean(hit.defines) === defines);
    return [...new Set(hits.flatMap(({ nodes }) => nodes))];
  }
}
