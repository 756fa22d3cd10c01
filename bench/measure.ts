import { readFileSync } from 'node:fs';
import { median } from '@/lib/builds/trend';

export async function timeMs(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median of what `measure` gives for each input, taken one after another. */
export async function medianOf<Input>(inputs: Input[], measure: (input: Input) => Promise<number>): Promise<number> {
  const values: number[] = [];
  for (const input of inputs) values.push(await measure(input));
  return median(values)!;
}

export function medianMs<Input>(inputs: Input[], work: (input: Input) => unknown): Promise<number> {
  return medianOf(inputs, (input) => timeMs(() => work(input)));
}

export function range(count: number): number[] {
  return [...Array(count).keys()];
}

type Goal = { atMost: number } | { atLeast: number };

export function report(what: string, value: number, unit: string, goal?: Goal): void {
  const shown = value.toLocaleString('en', { maximumFractionDigits: value < 100 ? 1 : 0 });
  const [isMet, words] = !goal
    ? [true, '']
    : 'atMost' in goal
      ? [value <= goal.atMost, `goal: at most ${goal.atMost}`]
      : [value >= goal.atLeast, `goal: at least ${goal.atLeast}`];
  console.log(`${what.padEnd(68)}${shown.padStart(8)} ${unit.padEnd(5)} ${words}${isMet ? '' : '  MISSED'}`.trimEnd());
}

export function skip(what: string, reason: string): void {
  console.log(`${what}: SKIPPED, since ${reason}`);
}

/** On a virtual machine, a high share says that the times are those of a crowded host. Linux only. */
export function watchStolenTime(): () => number {
  const read = (): [stolen: number, wanted: number] => {
    const [user, nice, system, , , , , stolen] = readFileSync('/proc/stat', 'utf8').match(/\d+/g)!.map(Number);
    return [stolen!, user! + nice! + system! + stolen!];
  };
  const start = read();
  return () => {
    const end = read();
    return (end[0] - start[0]) / (end[1] - start[1]);
  };
}
