/** `./pants test :: 2>&1 | tee pants.txt`, Pants 1. A step is a task, such as `compile.zinc`. */
import type { StepOutcome } from '@/lib/model/build-records';
import type { Format } from '../format';
import { Excerpt } from '../reading/pytest-excerpt';
import { isQuoted } from '../reading/quoted';
import { V1_OUTCOMES } from './v1-stats';

/** The clock, the time since the start, two spaces a level, and the name of a unit of work. */
const WORKUNIT = /^\d\d:\d\d:\d\d (\d+):(\d\d) ( *)\[([^\]]+)\](.*)/;
const GOAL_INDENT = 2;
const TASK_INDENT = 4;

interface Task {
  label: string;
  startMs: number;
  endMs?: number;
  excerpt: Excerpt;
}

export const pantsV1Log: Format = {
  id: 'pants-v1-log',
  title: 'Console log (Pants 1)',
  command: './pants test :: 2>&1 | tee pants.txt',
  gives: ['builds'],
  versionsTried: '1.x',
  looseness: 1,
  console: { starts: /^\d\d:\d\d:\d\d \d\d+:\d\d \[main\]/, ends: /^ {15}(?:SUCCESS|FAILURE)$/ },
  detect({ head }) {
    const first = head.search(/^\d\d:\d\d:\d\d \d\d+:\d\d (?:\[main\]|(?: {2})+\[[\w.-]+\])/m);
    return first >= 0 && !isQuoted(head, first);
  },

  async parse(input, output) {
    const build = output.build('pants', { role: 'log' });
    let goal = '';
    let task: Task | undefined;
    let elapsedMs = 0;
    let outcome: 'success' | 'failure' | 'incomplete' | undefined;
    // Pants stops at the first task that fails, so every task that another follows has passed.
    const endTask = (verdict: StepOutcome): void => {
      if (!task) return;
      const { label, startMs, endMs, excerpt } = task;
      const durationMs = endMs === undefined ? undefined : endMs - startMs;
      build.step({ label, kind: 'task', outcome: verdict, startMs, durationMs });
      if (verdict === 'failure') build.problem(excerpt.toProblem('error', label));
      task = undefined;
    };

    for await (const batch of input.lines()) {
      for (const { text, styled } of batch) {
        const logLine = build.log(styled);
        const [, minutes, seconds, indent = '', name] = WORKUNIT.exec(text) ?? [];
        if (name) elapsedMs = (Number(minutes) * 60 + Number(seconds)) * 1000;
        if (name && indent.length <= TASK_INDENT) {
          if (task) task.endMs ??= elapsedMs;
          if (name !== 'complete') endTask('success');
          if (indent.length === GOAL_INDENT) goal = name;
          if (indent.length < TASK_INDENT) continue;
          task = { label: goal ? `${goal}.${name}` : name, startMs: elapsedMs, excerpt: new Excerpt(text, logLine) };
        } else if (goal === 'complete' && V1_OUTCOMES.has(text.trim())) {
          const verdict = V1_OUTCOMES.get(text.trim())!;
          endTask(verdict);
          if (outcome !== 'failure') outcome = verdict;
          build.run({ durationMs: elapsedMs });
          goal = '';
        } else task?.excerpt.add(text.replace(/^ {15,21}/, ''), logLine);
      }
    }
    build.run({ outcome: task && outcome !== 'failure' ? 'incomplete' : (outcome ?? 'incomplete') });
    endTask('incomplete');
  },
};
