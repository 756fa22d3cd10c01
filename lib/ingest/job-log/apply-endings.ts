import type { BuildDraft } from '../assemble/build-draft';
import type { Ending } from './job-splitter';
import type { ToolRun } from './tool-run';

export interface JobBuild {
  tool: ToolRun;
  draft: BuildDraft;
}

const MAX_LINE_CHARACTERS = 2000;

/**
 * Corrects the tools' outcomes with the CI runner's results. A failed job has a failed build. A passed job does not
 * override a failed tool, since a script may ignore an exit code.
 */
export function applyEndings(builds: JobBuild[], endings: Ending[]): void {
  for (const ending of endings) {
    const { outcome, isOfJob, tools, after, exitCode } = ending;
    if (outcome === 'success') {
      for (const { draft } of builds)
        if (draft.outcome === 'unknown' || (draft.outcome === 'incomplete' && !draft.hasErrors)) draft.run({ outcome });
      continue;
    }
    // A step that failed before any build did not stop the job.
    const last = builds.findLast(({ tool }) => tool === after || (!after && !tool.signs));
    if (!last) continue;
    const suspects = isOfJob || tools.length === 0 ? builds : builds.filter(({ tool }) => tools.includes(tool));
    const failed = suspects.findLast(({ draft }) => draft.outcome === 'failure');
    const { draft } = failed ?? last;
    // A later step's exit code does not belong to a tool that failed before it.
    if (!failed || tools.includes(failed.tool)) draft.run({ exitCode });
    if (!failed) draft.run({ outcome });
    if (outcome !== 'failure' || (failed && draft.hasErrors)) continue;
    const message = ending.context.map((text) => text.slice(0, MAX_LINE_CHARACTERS)).join('\n');
    const logLine = draft === last.draft ? last.tool.logLineOf(ending.line) : undefined;
    draft.problem({ severity: 'error', message: message.trim(), logLine });
  }
}
