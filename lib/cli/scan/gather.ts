import { mkdtempSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { getOrCreate } from '@/lib/collections/collections';
import type { Attempt, Gap, Project, RunStep, Step } from '@/lib/formats/scan-plan';
import { messageOf } from '@/lib/runtime/errors';
import { shellCommand, shellQuote } from '@/lib/text/shell';
import { localFilesAt, type LocalFile } from '../multipart';
import { printNote } from '../output';
import { runTool, type ToolFailure } from './run-tool';
import { preserve, watchChanges } from './side-effects';

/** The result for one project. With no files, the project was skipped. */
export interface Gathered {
  project: Project;
  files: LocalFile[];
  gap?: Gap;
  /** A tool failed, and there was no fallback. */
  lacksTargets?: boolean;
}

interface StepResult {
  files: LocalFile[];
  failure?: ToolFailure;
}

/** The server treats the folder that files arrive in as the root of the repository. */
const UPLOAD_FOLDER = 'checkout';
const MAX_NAMED_CHANGES = 5;

export function describeStep(step: Step): string {
  if ('read' in step) return `# read ${step.read}`;
  if ('derive' in step) return `# ${step.title}`;
  return `${step.in ? `cd ${shellQuote(step.in)} && ` : ''}${shellCommand(...step.run)}`;
}

/** Runs the steps of one scan. A step or failure that several projects share is run or reported once. */
export class Gatherer {
  private readonly results = new Map<Step, StepResult>();
  private readonly missing = new Map<string, ToolFailure>();
  private readonly reported = new Set<string>();

  constructor(
    private readonly root: string,
    private readonly temporary: string,
  ) {}

  gatherProject(project: Project): Gathered {
    if (project.gap) return { project, files: [], gap: project.gap };
    let firstFailure: Gap | undefined;
    for (const attempt of project.attempts) {
      const { files, failure } = this.tryAttempt(attempt);
      const { lacks } = attempt;
      firstFailure ??= failure;
      if (failure && !failure.isPartial) continue;
      // An attempt with its own remedy is missing the same data with or without the tool.
      const cause = lacks?.remedy === undefined ? firstFailure : undefined;
      const reason = [cause?.reason ?? [], lacks?.reason ?? [], failure ? 'Its export may lack targets.' : []]
        .flat()
        .join(' ');
      const gap = reason === '' ? undefined : { reason, remedy: lacks?.remedy ?? cause?.remedy ?? '' };
      return { project, files, gap, lacksTargets: failure !== undefined || attempt.lacksTargets };
    }
    return { project, files: [], gap: firstFailure, lacksTargets: true };
  }

  gatherStep(step: Step): StepResult {
    return getOrCreate(this.results, step, () => {
      if ('read' in step) return { files: localFilesAt(join(this.root, step.read), `${UPLOAD_FOLDER}/${step.read}`) };
      if ('run' in step) return this.run(step);
      try {
        return { files: this.save(step.saveAs, step.derive()) };
      } catch (error) {
        const failure = { reason: messageOf(error), remedy: 'Fix it, and scan again.', errorLines: [] };
        return { files: [], failure: this.report(failure) };
      }
    });
  }

  /** Empty text is not sent. */
  save(name: string, content: string | Buffer): LocalFile[] {
    const path = join(mkdtempSync(join(this.temporary, 'step-')), 'output');
    writeFileSync(path, content);
    return content.length === 0 ? [] : localFilesAt(path, `${UPLOAD_FOLDER}/${name}`);
  }

  private tryAttempt({ steps }: Attempt): StepResult {
    const whole: StepResult = { files: [] };
    for (const step of steps) {
      const { files, failure } = this.gatherStep(step);
      if (failure && !failure.isPartial && !('run' in step && step.isOptional)) return { files: [], failure };
      for (const file of files) whole.files.push(file);
      whole.failure ??= failure && { ...failure, isPartial: true };
    }
    return whole;
  }

  private run(step: RunStep): StepResult {
    const program = step.run[0]!;
    if (this.missing.has(program)) return { files: [], failure: this.missing.get(program) };
    printNote(`$ ${describeStep(step)}`);
    const scratch = mkdtempSync(join(this.temporary, 'step-'));
    const saved = `${scratch}.output`;
    const restore = preserve(this.root, step.restores ?? []);
    const listChanges = step.runsBuildFiles ? watchChanges() : undefined;
    const failure = runTool(step, this.root, scratch, saved);
    restore();
    noteChanges(program, listChanges?.() ?? []);
    // A wrapper belongs to one project.
    if (failure?.isMissing && !program.startsWith('./')) this.missing.set(program, failure);
    if (failure) this.report(failure);
    const isUsable = (!failure || failure.isPartial) && statSync(saved).size > 0;
    const sent = step.scratch ? join(scratch, step.scratch.send) : saved;
    return { files: isUsable ? localFilesAt(sent, `${UPLOAD_FOLDER}/${step.saveAs}`) : [], failure };
  }

  private report(failure: ToolFailure): ToolFailure {
    const { reason, errorLines, isPartial } = failure;
    if (this.reported.has(reason)) return failure;
    this.reported.add(reason);
    const headline = isPartial ? `${reason} Its export may lack targets.` : `Going on without it: ${reason}`;
    printNote([headline, ...errorLines].join('\n  '));
    return failure;
  }
}

function noteChanges(program: string, paths: string[]): void {
  if (paths.length === 0) return;
  const more = paths.length > MAX_NAMED_CHANGES ? ` and ${paths.length - MAX_NAMED_CHANGES} more` : '';
  printNote(
    `Warning: while ${program} read the build files, a command in them wrote ${paths.slice(0, MAX_NAMED_CHANGES).join(', ')}${more}.`,
  );
}
