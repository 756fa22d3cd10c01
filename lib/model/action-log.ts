/** What a build's steps read and wrote, and why they ran. It is stored: add fields, but change none. */

export const CAUSE_KINDS = ['source', 'environment', 'command', 'not-deterministic', 'new', 'unknown'] as const;

export interface RerunCause {
  kind: (typeof CAUSE_KINDS)[number];
  /** The file that changed. */
  path?: string | undefined;
  /** The variable, or the setting, that changed. */
  name?: string | undefined;
}

/** A tool's own explanation of why it ran a step. A `path` that is another step's label means: because that one ran. */
export interface Explanation extends RerunCause {
  label: string;
}

export interface Action {
  label: string;
  /** What the tool printed for it, where it gave no label. */
  description?: string | undefined;
  /** The same for this action in every build. */
  key: string;
  /** A hash of its command line. */
  command: string;
  /** An index into `environments`. */
  environment: number;
  /** A set number. */
  inputs: number;
  /** File numbers. */
  outputs: number[];
  cached: boolean;
  durationMs?: number | undefined;
}

/** Files and sets are numbered. A set may hold sets with lower numbers, as Bazel's do. */
export interface ActionLog {
  paths: string[];
  /** By file. */
  digests: string[];
  /** The members of set `n` lie from `setOffsets[n]` up to `setOffsets[n + 1]`. */
  setOffsets: Uint32Array;
  /** `2 * n` for file `n`, or `2 * n + 1` for set `n`. */
  setMembers: Uint32Array;
  /** Pairs of a variable's name and a hash of its value. */
  environments: [name: string, hash: string][][];
  actions: Action[];
  /** The start of the path of every file that a step makes. */
  outputRoot: string;
  /** False if an output's digest is only a hash of the inputs. */
  hasOutputDigests: boolean;
}
