/** The lines in which a CI system, or a wrapper such as Docker or kas, starts a step or says how one ended. */
import type { Line } from '@/lib/formats/format';
import type { BuildOutcome } from '@/lib/model/build-records';
import { Prefix } from './prefixes';

export interface Verdict {
  outcome: Exclude<BuildOutcome, 'unknown'>;
  exitCode: number | undefined;
  /** Applies to the whole job, not to one step. */
  isOfJob: boolean;
  /** For a wrapper's line: the prefixes that it adds to a tool's lines. Among lines without them, a test printed it. */
  wraps: number | undefined;
}

type Rule = [source: string, outcome: Verdict['outcome'], of: 'job' | 'step', wraps?: number];

const DOCKER = Prefix.container | Prefix.dockerSummary;
/** The first match wins. The capture group is the exit code. */
const RULES: Rule[] = [
  // GitHub Actions and Azure Pipelines.
  [String.raw`(?:##\[error\]|Error: )Process completed with exit code (-?\d+)`, 'failure', 'step'],
  [
    String.raw`##\[error\](?:Bash|PowerShell|Cmd\.exe|Script) (?:exited with code|failed with exit code:) '?(-?\d+)`,
    'failure',
    'step',
  ],
  [
    String.raw`##\[error\](?:The operation was canceled|The runner has received a shutdown|The (?:action|task|job) .*(?:timed out|exceeded the maximum))`,
    'incomplete',
    'step',
  ],
  // GitLab.
  ['Job succeeded$', 'success', 'job'],
  [String.raw`ERROR: Job failed(?: \(system failure\)|: canceled|: execution took longer)`, 'incomplete', 'job'],
  [String.raw`ERROR: Job failed(?:.{0,100}exit (?:code|status) (\d+))?`, 'failure', 'job'],
  // Jenkins.
  ['Finished: SUCCESS$', 'success', 'job'],
  ['Finished: ABORTED$', 'incomplete', 'job'],
  ['Finished: FAILURE$', 'failure', 'job'],
  [String.raw`ERROR: script returned exit code (\d+)`, 'failure', 'job'],
  // Buildkite, CircleCI, Travis CI and TeamCity.
  [String.raw`(?:🚨 )?Error: The command exited with status (-?\d+)`, 'failure', 'job'],
  ['(?:🚨 )?Error: The command was interrupted by a signal', 'incomplete', 'job'],
  [String.raw`Exited with code (?:exit status )?([1-9]\d*)$`, 'failure', 'step'],
  [String.raw`The command ".*" (?:failed and )?exited with ([1-9]\d*)`, 'failure', 'step'],
  [String.raw`Process exited with code ([1-9]\d*)`, 'failure', 'step', Prefix.clock],
  // Docker, Compose, Cloud Build and kas.
  [
    String.raw`ERROR: .*(?:did not complete successfully|executor failed running .*): exit code: (\d+)$`,
    'failure',
    'step',
    DOCKER,
  ],
  [String.raw`The command '.*' returned a non-zero code: (\d+)$`, 'failure', 'step'],
  [String.raw`[a-z][\w.-]*[-_]\d+ exited with code ([1-9]\d*)$`, 'failure', 'step', DOCKER],
  [String.raw`ERROR: build step \d+ ".*" failed: .*status:? (\d+)$`, 'failure', 'job', DOCKER],
  [String.raw`Command ".*" failed with error (\d+)$`, 'failure', 'step', Prefix.kas],
  // A Makefile that runs another tool.
  [String.raw`g?make: \*\*\* \[.*\] Error (\d+)$`, 'failure', 'step', 0],
];
const PATTERNS = RULES.map(([source]) => new RegExp(`^${source}`));
export const VERDICT = new RegExp(`^(?:${RULES.map(([source]) => source).join('|')})`);
/** Exit codes of a shell that was interrupted. */
const INTERRUPTED_CODES = new Set<number | undefined>([-1, 130, 143]);

export function verdictOf(text: string): Verdict | undefined {
  if (!VERDICT.test(text)) return undefined;
  const at = PATTERNS.findIndex((pattern) => pattern.test(text));
  const [, outcome, of, wraps] = RULES[at]!;
  const code = PATTERNS[at]!.exec(text)?.[1];
  const exitCode = code === undefined ? undefined : Number(code);
  return { outcome: INTERRUPTED_CODES.has(exitCode) ? 'incomplete' : outcome, exitCode, isOfJob: of === 'job', wraps };
}

/**
 * GitHub Actions, Azure Pipelines, Jenkins, Buildkite and `docker build`; and any prompt, which `startsStep` checks
 * further.
 */
export const STEP_START =
  /^(?:##\[group\]Run |Post job cleanup\.|##\[section\]Starting: |\[Pipeline\] (?:sh|bat|powershell|End of Pipeline)$|~~~ [A-Z]|Step \d+\/\d+ : [A-Z]|\$ )/;
/** Tests and scripts print `$ ` too, but not in the colours of GitLab's runner or Buildkite's agent. */
const RUNNERS_PROMPT = /\x1b\[(?:32;1m\$ |90m\$\x1b)/;

export function startsStep({ text, styled }: Line): boolean {
  return STEP_START.test(text) && (!text.startsWith('$ ') || RUNNERS_PROMPT.test(styled));
}

/**
 * After a failure, BuildKit and kas print the last lines or the errors again, up to a line that `REPEAT_END` matches.
 */
export const REPEAT_START = /^(?: > \[[^\]]+\] .*:|--- Error summary ---)$/;
export const REPEAT_END = /^------$|failed with error \d+$/;
