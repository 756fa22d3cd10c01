/** Follows tasks through a log, which names each in two ways: by its recipe's file, and by the recipe's full name. */
import { getOrCreate } from '@/lib/collections/collections';
import { baseNameOf } from '@/lib/text/paths';
import type { RecipeNames } from './recipe-names';
import { MULTICONFIG_PREFIX } from './recipes';
import type { TaskName, TaskRun } from './runs';

interface Announced {
  file: string;
  recipe: string;
  config: string | undefined;
}

/** More tasks than run at once on any machine. On a terminal, tasks are announced and never reported as started. */
const MAX_WAITING = 512;

export class LogTasks {
  readonly all: TaskRun[] = [];
  /** By task name: announced by file, and not yet started. */
  private readonly waiting = new Map<string, Announced[]>();
  /** By full name and task. Two configurations may run the same at once. */
  private readonly open = new Map<string, TaskRun[]>();
  /** Named by a `Task (FILE:TASK) failed` line, which gives the configuration. */
  private readonly confirmed = new Set<TaskRun>();
  /** By file and task. */
  private readonly started = new Map<string, TaskRun>();
  /** Failed or blamed for an error, and awaiting the line that gives the exit code. */
  private readonly suspects = new Set<TaskName | TaskRun>();

  constructor(private readonly names: RecipeNames) {}

  announce(file: string, task: string): void {
    const announced = describeFile(file);
    this.names.add(announced.recipe);
    const queue = getOrCreate(this.waiting, task, () => []);
    if (queue.push(announced) > MAX_WAITING) queue.shift();
  }

  start(fullName: string, task: string): TaskRun {
    const queue = this.waiting.get(task) ?? [];
    const recipe = this.names.recipeOf(fullName);
    const exact = queue.findIndex((one) => one.recipe === recipe);
    // A cross recipe has its target added to its name, so its file's name is only the start of it.
    const at = exact >= 0 ? exact : queue.findIndex((one) => fullName.startsWith(`${one.recipe}-`));
    const announced = at < 0 ? undefined : queue.splice(at, 1)[0];
    const run: TaskRun = { fullName, task, config: announced?.config, outcome: 'incomplete' };
    this.all.push(run);
    getOrCreate(this.open, `${fullName} ${task}`, () => []).push(run);
    if (announced) this.started.set(`${announced.file} ${task}`, run);
    return run;
  }

  end(fullName: string, task: string, outcome: 'success' | 'failure'): TaskRun {
    const key = `${fullName} ${task}`;
    // The log may have lost its beginning.
    if (!this.open.get(key)?.length) this.start(fullName, task);
    const open = this.open.get(key)!;
    // The line names no configuration, but an error before it may have.
    const fitting = open.findIndex((one) => this.suspects.has(one) === (outcome === 'failure'));
    const run = open.splice(Math.max(fitting, 0), 1)[0]!;
    run.outcome = outcome;
    if (outcome === 'failure') this.suspects.add(run);
    else this.suspects.delete(run);
    return run;
  }

  /** The task that a message starts with. */
  named(name: TaskName, isBlamed: boolean): TaskName {
    const open = this.open.get(`${name.fullName} ${name.task}`) ?? [];
    const found = open.find(({ config }) => config === name.config) ?? (name.config ? undefined : open[0]) ?? name;
    if (isBlamed) this.suspects.add(found);
    return found;
  }

  /** For `Task (FILE:TASK) failed`, which is all that a killed task gets, and all that a terminal shows. */
  fail(file: string, task: string): TaskRun {
    const { recipe, config } = describeFile(file);
    this.names.add(recipe);
    const fits = [...this.suspects].filter((one) => one.task === task && one.fullName?.startsWith(`${recipe}-`));
    const exact = fits.filter((one) => this.names.recipeOf(one.fullName!) === recipe);
    const candidates = exact.length > 0 ? exact : fits.filter(() => /-(?:cross|source)/.test(recipe));
    const known = this.started.get(`${file} ${task}`) ?? candidates.find((one): one is TaskRun => 'outcome' in one);
    if (known) this.correctGuess(known);
    for (const one of candidates) if (!known || one === known || !('outcome' in one)) this.suspects.delete(one);
    const fullName = candidates[0]?.fullName;
    const run = known ?? { ...(fullName ? { fullName } : { recipe }), task, config, outcome: 'failure' };
    if (!known) this.all.push(run);
    run.outcome = 'failure';
    this.confirmed.add(run);
    return run;
  }

  /** If the failure was wrongly assigned to the same task of another configuration, swaps the two. */
  private correctGuess(failed: TaskRun): void {
    const key = `${failed.fullName} ${failed.task}`;
    const open = this.open.get(key) ?? [];
    const twins = this.all.filter((one) => one.fullName === failed.fullName && one.task === failed.task);
    const guessed = twins.findLast((one) => one.outcome === 'failure' && !this.confirmed.has(one));
    if (failed.outcome === 'failure' || !guessed) return;
    guessed.outcome = failed.outcome;
    this.suspects.delete(guessed);
    if (open.includes(failed)) open[open.indexOf(failed)] = guessed;
  }
}

/** `mc:rescue:virtual:native:/.../gnu-config_git.bb` is gnu-config-native, in the configuration `rescue`. */
function describeFile(file: string): Announced {
  const config = MULTICONFIG_PREFIX.exec(file)?.[0];
  const name = baseNameOf(file).replace(/_.*|\.bb$/, '');
  const [, variant, multilib] = /(?:^|:)virtual:(\w+):(?:(\w+):)?/.exec(file) ?? [];
  const prefix = variant === 'multilib' ? multilib : variant === 'nativesdk' ? variant : undefined;
  const recipe = variant === 'native' ? `${name}-native` : prefix ? `${prefix}-${name}` : name;
  return { file, recipe, config: config?.endsWith('::') ? undefined : config };
}
