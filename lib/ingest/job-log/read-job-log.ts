/** Reads a log as it comes from a CI job: set-up first, prefixes on the lines, and any number of builds. */
import type { Format, Input, Probe } from '@/lib/formats/format';
import { anyLog } from '@/lib/formats/log/any-log';
import { ParseError } from '@/lib/formats/parse-error';
import { mayBeBuildLog } from '@/lib/formats/reading/compile-log';
import { countOf } from '@/lib/text/wording';
import type { Assembler } from '../assemble/assembler';
import type { BuildDraft } from '../assemble/build-draft';
import { timeOfStamp } from '../decode/ci-stamps';
import { applyEndings } from './apply-endings';
import { JobSplitter } from './job-splitter';

export interface Hint {
  /** The format detected from the start of the file. */
  format: Format | undefined;
  /** The import names that format. */
  isForced: boolean;
  /** Named by the user, not found in a folder or an archive. */
  isChosen: boolean;
}

const LOG_NAME = /(?:\.(?:log|txt|out)|(?:^|\/)(?:consoleText|consoleFull|log|trace))$/i;

/** Whether a file whose start fits no format is worth reading to its end. */
export function mayHoldBuild(probe: Probe, isChosen: boolean): boolean {
  const isText = !/[\x01-\x06\x0e-\x1a]{2}/.test(probe.head.slice(0, 4096));
  return (isChosen || LOG_NAME.test(probe.name)) && isText && mayBeBuildLog(probe);
}

/** Returns the formats that were found. The runs of one tool are one build. */
export async function readJobLog(input: Input, hint: Hint, assembler: Assembler): Promise<Format[]> {
  const earlierCount = assembler.builds.length;
  const drafts = (): BuildDraft[] => assembler.builds.slice(earlierCount).map(({ draft }) => draft);
  const job = new JobSplitter(input, { output: assembler, drafts }, hint.format, hint.isForced);
  let cut: ParseError | undefined;
  try {
    for await (const batch of input.lines()) {
      for (const line of batch) job.take(line);
      for (const tool of job.tools) await tool.flush();
    }
  } catch (error) {
    if (!(error instanceof ParseError && error.code === 'truncated_input')) throw error;
    cut = error;
  }
  // A job that ran no tool that we know still has its error lines and its exit code.
  const isJob = hint.isChosen && (job.hasSteps || job.endings.length > 0);
  job.end(hint.format ?? (isJob ? anyLog : undefined));
  if (cut && job.tools.length === 0) throw cut;
  for (const tool of job.tools) await tool.end();

  const builds = job.tools.flatMap((tool) => (tool.draft ? { tool, draft: tool.draft } : []));
  // A parser may begin its build only at the log's end. Builds without times are listed in order of arrival.
  const placeOf = (draft: BuildDraft): number => builds.findIndex((build) => build.draft === draft);
  assembler.builds.push(...assembler.builds.splice(earlierCount).sort((a, b) => placeOf(a.draft) - placeOf(b.draft)));
  // Not the splitter itself, which would keep its lines in memory.
  const log = {};
  for (const { tool, draft } of builds)
    draft.job = { log, startedAt: tool.stamp ? timeOfStamp(tool.stamp) : undefined };
  if (cut) assembler.warn(`${input.name} is cut off. The lines before the cut were kept.`);
  if (job.droppedCount > 0 && builds.length > 0)
    assembler.warn(`The first ${countOf(job.droppedCount, 'line')} of ${input.name}, before any build, were not kept.`);
  const { endings } = job;
  assembler.lastSteps.push(() => {
    const last = builds.at(-1)?.draft;
    if (cut && last && last.outcome !== 'failure') last.run({ outcome: 'incomplete' });
    applyEndings(builds, endings);
  });
  return job.tools.map(({ format }) => format);
}
