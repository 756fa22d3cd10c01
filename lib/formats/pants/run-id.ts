/** Pants names a run's folder, and its workunit file, after the run. The time in it is local, so it gives no date. */
export function runIdIn(path: string): string | undefined {
  return /pants_run_\d{4}(?:_\d{1,3}){6}_[\da-f]+/.exec(path)?.[0];
}
