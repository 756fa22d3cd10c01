/** The contract between a build system and `buildatlas scan`. No step of a plan may change a file of the checkout. */
import type { ImpactRule } from '@/lib/model/impact-rules';
import { recordsText } from '@/lib/model/portable-records';
import { folderOf, isWithin } from '@/lib/text/paths';
import type { SourceTree } from './reading/source-tree';

/** The folder that is scanned. Paths are relative to it, with forward slashes. */
export interface Checkout {
  readonly root: string;
  /** The files that git tracks, and the repository's untracked files that are not ignored. */
  readonly tree: SourceTree;
  /** Whether it is on disk, ignored by git or not. */
  has(path: string): boolean;
  hasFile(path: string): boolean;
  isLink(path: string): boolean;
  /** The repository's own files of these names, at any depth. */
  named(...names: string[]): string[];
  /** What is on disk, ignored by git or not, in order of name. A wildcard stays within one folder. */
  glob(pattern: string): string[];
}

/** Why something was not read, and what the user can do about it. Both are whole sentences. */
export interface Gap {
  reason: string;
  remedy: string;
}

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
  /** Exit codes, besides 0, that still give useful partial output. */
  alsoFine?: number[];
  mayPrintNothing?: boolean;
  /** If this step fails, the other steps are still useful. */
  isOptional?: boolean;
  /** Pass only PATH, since the command prints its whole environment. */
  hidesEnvironment?: boolean;
  environment?: Record<string, string>;
  /** Files and folders, from the root, that the command may write even on a dry run. They are restored afterwards. */
  restores?: string[];
  /** The tool runs commands from the build files, which may write anywhere. What they change is reported. */
  runsBuildFiles?: boolean;
  /** For a tool that writes into `SCRATCH`: files to make there first, and the folder there to send afterwards. */
  scratch?: { create: string[]; send: string };
  /** Files to make in `SCRATCH` first, by name. */
  scratchFiles?: Record<string, string>;
  /** The command prints its errors among its output. */
  mixesErrors?: boolean;
  /** Failures that can be recognised from the error output. */
  knownFailures?: [RegExp, Gap][];
  /** The advice for a missing program, if it is not "install it". */
  ifMissing?: string;
}

/** A file that is derived from the checkout, without a tool. */
export interface DeriveStep {
  /** What it does, for a dry run. */
  title: string;
  saveAs: string;
  derive: () => string;
}

export type Step = ReadStep | RunStep | DeriveStep;

export interface Attempt {
  steps: Step[];
  /** What is missing even if all steps succeed. After a failed attempt, that failure's remedy is used. */
  lacks?: { reason: string; remedy?: string };
  /** The attempt finds only libraries, so it does not replace the tool. */
  lacksTargets?: boolean;
}

/** A workspace or module that is exported on its own. */
export interface Project {
  ecosystem: string;
  /** The file that marks it. */
  file: string;
  /** Each is tried if those before it failed. Where there is none, `gap` says why. */
  attempts: Attempt[];
  /** Why the project is skipped, unless `--include` names it. */
  gap?: Gap;
  /** In this ecosystem, a project below a test folder is a real project, not test input. */
  mayLieInTests?: boolean;
}

export type ScanPlan = (checkout: Checkout) => Project[];

/** In a command or a variable, or at the start of a path there, stands for an empty folder outside the checkout. */
export const SCRATCH = 'TEMPORARY_FOLDER';

export function words(command: string): string[] {
  return command.split(' ');
}

export function readAll(paths: string[]): ReadStep[] {
  return paths.map((read) => ({ read }));
}

/** Impact rules that no export contains are read from the checkout, and sent as records. */
export function impactRulesStep(system: string, { tree }: Checkout, find: (tree: SourceTree) => ImpactRule[]): Step {
  return {
    title: `find the other files that reach the ${system} targets`,
    saveAs: `${system}-impact.jsonl`,
    derive: () =>
      recordsText([
        { record: 'graph', system },
        ...find(tree).map((rule) => ({ record: 'impact-rule' as const, ...rule })),
      ]),
  };
}

/** The files with no other match in a parent folder; one for each folder. */
export function outermost(files: string[]): string[] {
  const kept: string[] = [];
  for (const file of [...files].sort((a, b) => folderOf(a).length - folderOf(b).length))
    if (!kept.some((other) => isWithin(folderOf(file), folderOf(other)))) kept.push(file);
  return kept.sort();
}

/** Whether a tool at the root builds every language of the repository. */
export function isPolyglot(checkout: Checkout): boolean {
  const names = ['MODULE.bazel', 'WORKSPACE', 'WORKSPACE.bazel', 'pants.toml', '.buckconfig', '.plzconfig'];
  return names.some((name) => checkout.hasFile(name));
}

/** For a tool that is run at the root only. `names` are the files that mark one of its projects. */
export function projectAtRoot(checkout: Checkout, ecosystem: string, names: string[], steps: () => Step[]): Project[] {
  const file = names.find((name) => checkout.hasFile(name));
  if (file !== undefined) return [{ ecosystem, file, attempts: [{ steps: steps() }] }];
  const gap = {
    reason: `${ecosystem} is read only at the top of the scanned folder.`,
    remedy: 'Scan that folder, with a --project of its own.',
  };
  return outermost(checkout.named(...names)).map((nested) => ({ ecosystem, file: nested, attempts: [], gap }));
}
