/** Pants names a run's folder, and its workunit file, after the run. */
export function runIdIn(path: string): string | undefined {
  return /pants_run_\d{4}(?:_\d{1,3}){6}_[\da-f]+/.exec(path)?.[0];
}

/**
 * The time in the id is the build machine's local time. Its zone is not known, and is assumed to be UTC, as on most
 * runners.
 */
export function startOfRun(runId: string): Date {
  const [year, month, ...rest] = runId.split('_').slice(2, 9).map(Number);
  return new Date(Date.UTC(year!, month! - 1, ...rest));
}
