import type { SourceTree } from '@/lib/formats/reading/source-tree';
import type { ImpactRule } from '@/lib/model/impact-rules';

/** A file or a folder to send as it is. */
export interface ReadStep {
  read: string;
}

export interface RunStep {
  run: string[];
  /** The folder to run it in, from the root. */
  in?: string;
  /** The name that its output is sent under. */
  saveAs: string;
  /** Exit codes, beside 0, with which its output is still worth having. */
  alsoFine?: number[];
  /** Give it only PATH, since it prints its whole environment. */
  hidesEnvironment?: boolean;
  /** A file that it makes even on a dry run, which is removed again unless it was there before. */
  leaves?: string;
  /** For a tool that writes into `SCRATCH`: files to make there first, and the folder there to send afterwards. */
  scratch?: { create: string[]; send: string };
  /** What to run in its place if it fails. */
  fallback?: RunStep;
}

/** Reads from the checkout what else reaches a system's targets. */
export interface RulesStep {
  rulesOf: string;
  find: (tree: SourceTree) => ImpactRule[];
}

export type Step = ReadStep | RunStep | RulesStep;

/** In a command, stands for an empty folder outside the checkout. */
export const SCRATCH = 'TEMPORARY_FOLDER';
