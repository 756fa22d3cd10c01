/** `tmp/buildstats/STAMP`: a `build_stats` file, and a `RECIPE-VERSION/TASK` file for each task. Each STAMP is a build. */
import { getOrCreate } from '@/lib/collections/collections';
import type { BuildOutcome } from '@/lib/model/build-records';
import { baseNameOf, folderOf } from '@/lib/text/paths';
import type { Collector, Format, Output } from '../format';
import { readWholeText } from '../reading/whole-text';
import { isSetscene, Runs, type Run, type TaskName, type TaskRun } from './runs';

interface TimedTask extends TaskName {
  status: string | undefined;
  startedMs: number | undefined;
  endedMs: number | undefined;
}

interface Stats {
  /** The text of `build_stats`. */
  summary?: string;
  tasks: TimedTask[];
}

const SUMMARY_START = /^(?:Host Info: .*\n)?Build Started: \d/;
const TASK_START = /^Event: TaskStarted *\nStarted: /;

export const yoctoBuildstats: Format = {
  id: 'yocto-buildstats',
  title: 'Task times (buildstats)',
  command: 'tar czf buildstats.tar.gz -C tmp buildstats/STAMP',
  gives: ['builds'],
  versionsTried: '1.7, 5.0',
  isTree: true,
  detect: ({ name, head }) => SUMMARY_START.test(head) || (TASK_START.test(head) && name.includes('/')),

  async parse(input, output) {
    const builds = output.collector(Buildstats);
    const text = await readWholeText(input);
    const folder = folderOf(input.name);
    if (SUMMARY_START.test(text)) {
      builds.inFolder(folder).summary = text;
      return;
    }
    // A task that ran again adds to its file.
    const last = text.slice(Math.max(text.lastIndexOf('Event: TaskStarted'), 0));
    builds.inFolder(folderOf(folder)).tasks.push({
      fullName: baseNameOf(folder),
      task: baseNameOf(input.name),
      status: /^Status: (PASSED|FAILED)/m.exec(last)?.[1],
      startedMs: millisecondsAfter('Started', last),
      endedMs: millisecondsAfter('Ended', last),
    });
  },
};

class Buildstats implements Collector {
  private readonly builds = new Map<string, Stats>();

  constructor(private readonly output: Output) {}

  inFolder(folder: string): Stats {
    return getOrCreate(this.builds, folder, () => {
      const stats: Stats = { tasks: [] };
      this.output.collector(Runs).add(() => runOf(folder, stats, this.output));
      return stats;
    });
  }

  finish(): void {
    // `Runs` asks for each build when it finishes, which may be before or after this.
  }
}

function runOf(folder: string, { summary = '', tasks: timed }: Stats, output: Output): Run {
  const sink = output.build('yocto', { role: 'timings' });
  const startedMs = millisecondsAfter('Build Started', summary);
  const durationMs = millisecondsAfter('Elapsed time', summary);
  const tasks = timed.toSorted((a, b) => (a.startedMs ?? 0) - (b.startedMs ?? 0)).map((one) => taskRun(one, startedMs));
  for (const [, fullName, task] of summary.matchAll(/^Failed at: (\S+) at task: (\S+)/gm)) {
    const known = tasks.find((one) => one.fullName === fullName && one.task === task);
    if (known) known.outcome = 'failure';
    else tasks.push({ fullName, task: task!, outcome: 'failure' });
  }
  const failed = tasks.filter(({ outcome, task }) => outcome === 'failure' && !isSetscene(task));
  const problems = failed.map((of) => ({
    severity: 'error' as const,
    message: `Failed at: ${of.fullName} at task: ${of.task}`,
    of,
  }));
  const outcome = failed.length > 0 ? 'failure' : outcomeWithoutFailure(tasks, summary, durationMs);
  sink.run({ outcome, durationMs, startedAt: startedMs === undefined ? undefined : new Date(startedMs) });
  // The timestamp has only one-second precision, so two machines may share it.
  const runId = startedMs === undefined ? folder : `buildstats-${startedMs}`;
  return { sink, runId, tasks, problems };
}

/** A build that ran no task may have had nothing to do, or may have been refused. */
function outcomeWithoutFailure(tasks: TaskRun[], summary: string, durationMs: number | undefined): BuildOutcome {
  if (tasks.some(({ outcome }) => outcome === 'incomplete')) return 'incomplete';
  if (summary === '') return 'unknown';
  return durationMs === undefined ? 'incomplete' : tasks.length > 0 ? 'success' : 'unknown';
}

function taskRun({ status, startedMs, endedMs, ...name }: TimedTask, buildStartedMs: number | undefined): TaskRun {
  const between = (from: number | undefined, to: number | undefined): number | undefined =>
    from === undefined || to === undefined ? undefined : Math.max(to - from, 0);
  return {
    ...name,
    outcome: status === 'PASSED' ? 'success' : status === 'FAILED' ? 'failure' : 'incomplete',
    startMs: between(buildStartedMs, startedMs),
    durationMs: between(startedMs, endedMs),
  };
}

/** Seconds are written with two decimals, so a number with fewer was truncated. */
function millisecondsAfter(key: string, text: string): number | undefined {
  const seconds = new RegExp(String.raw`^${key}: (\d{1,11}\.\d\d)`, 'm').exec(text)?.[1];
  return seconds === undefined ? undefined : Math.round(Number(seconds) * 1000);
}
