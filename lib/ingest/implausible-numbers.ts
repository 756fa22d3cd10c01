/** A damaged file can contain any number. An implausible number is treated as missing. */
import type { AssembledBuild, AssembledPart } from '@/lib/model/assembled';

/** The largest value of an integer column. */
const MAX_COUNT = 2 ** 31 - 1;

type Test = (value: number) => boolean;
const isCount: Test = (value) => Number.isInteger(value) && value >= 0 && value <= MAX_COUNT;
const isSize: Test = (value) => Number.isSafeInteger(value) && value >= 0;
const isTime: Test = (value) => Math.abs(value) <= Number.MAX_SAFE_INTEGER;

export function dropImplausibleNumbers({ builds, parts }: { builds: AssembledBuild[]; parts: AssembledPart[] }): void {
  for (const { run, steps, tests, problems, outputs } of builds) {
    // Windows has exit codes above 2^31, and a signal may be given as a negative one.
    keep([run], 'exitCode', Number.isSafeInteger);
    keep([run], 'cacheHits', isCount);
    keep([run], 'cacheLookups', isCount);
    if (run.startedAt && Number.isNaN(run.startedAt.getTime())) run.startedAt = undefined;
    for (const timed of [[run], steps, tests]) keep(timed, 'durationMs', isTime);
    keep(steps, 'startMs', isTime);
    keep(tests, 'attempts', isCount);
    keep(problems, 'line', isCount);
    keep(outputs, 'sizeBytes', isSize);
  }
  for (const image of parts.flatMap(({ document }) => document.images ?? [])) {
    keep([image], 'sizeBytes', isSize);
    keep(image.entries, 'sizeBytes', isSize);
  }
}

function keep<Field extends string>(records: Partial<Record<Field, number>>[], field: Field, isSound: Test): void {
  for (const record of records) {
    const value = record[field];
    if (value !== undefined && !isSound(value)) record[field] = undefined;
  }
}
