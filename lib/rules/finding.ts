import type { FileIndex } from '@/lib/graph/file-index';
import type { PathMatcher } from '@/lib/graph/path-matching/path-matcher';
import type { TargetGraph } from '@/lib/graph/target-graph';

export interface RuleResult {
  name: string;
  description: string;
  severity: 'error' | 'warning' | 'off';
  isBuiltIn: boolean;
  /** Why the rule could not be checked, or checked nothing. */
  idle: string | null;
  findings: Finding[];
  /** Names in the rule that the graph lacks. */
  warnings: string[];
}

/** One way in which a snapshot breaks a rule. */
export interface Finding {
  /** A target's label; or a path, or a library's name. */
  label: string;
  subject: 'target' | 'file' | 'library';
  message: string;
  /** The edge, the path or the cycle that causes it, as nodes. */
  path?: number[];
  /** For a cycle: edges whose removal would break it up. */
  cut?: [from: number, to: number][];
  /** Distinguishes it from other findings on the same label, and stays the same from one snapshot to the next. */
  identity?: string;
  /** For a finding about a set, such as a cycle's targets. It is not new if a finding of the base had all of these. */
  members?: string[];
  /** Only a warning, whatever the rule's severity. */
  isMild?: boolean;
  /** The id of a flaw in a library, whose owners are those of the targets that reach it. */
  advisory?: string | undefined;
  /**
   * Represents all of a rule's findings on this label. There may be millions in all, so they are created only when
   * shown.
   */
  bundle?: Bundle;
}

export interface Bundle {
  count: number;
  /** Sorted. */
  identities(): string[];
  /** Two bundles with the same key have the same identities, and keys are cheaper to compare. */
  key?(): string;
  /** Fastest when findings with the same identity are requested together. */
  findingOf(identity: string): Finding;
}

export function countFindings(findings: readonly Finding[]): number {
  return findings.reduce((sum, { bundle }) => sum + (bundle?.count ?? 1), 0);
}

export interface Checked {
  graph: TargetGraph;
  files: FileIndex;
  /** Undefined if the snapshot has no ownership data. */
  ownersOf: ((node: number) => string[]) | undefined;
  trackedFiles: string[] | undefined;
  matchPath: PathMatcher;
  /** By node. It holds at least the attributes that the rules ask for. */
  attributes: ReadonlyMap<number, Record<string, unknown>>;
}

export function findingOn(
  { targets }: TargetGraph,
  node: number,
  message: string,
  more: Partial<Finding> = {},
): Finding {
  return { label: targets[node]!.label, subject: 'target', message, ...more };
}

export function eachTarget(
  { attributes }: Checked,
  check: (node: number, fields: Record<string, unknown>) => Finding[],
): Finding[] {
  return [...attributes].flatMap(([node, fields]) => check(node, fields));
}
