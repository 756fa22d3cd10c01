/** What CI systems put before each line of a job's log. */
const ISO_TIME = String.raw`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:?\d\d)`;
const STAMPS = [
  // `gh run view --log`: the job and the step come first.
  String.raw`[^\t\n]{1,200}\t[^\t\n]{1,200}\t${ISO_TIME}(?: |$)`,
  // GitLab adds the number of the stream.
  String.raw`${ISO_TIME} \d\d[OE][ +]`,
  // GitHub Actions and Azure Pipelines.
  String.raw`${ISO_TIME}(?: |$)`,
  // Jenkins.
  String.raw`\[${ISO_TIME}\](?: |$)`,
].map((stamp) => new RegExp(`^${stamp}`, 'gm'));

/** The stamp that most lines of `head` start with. A few lines that start with a time are the tool's own. */
export function findCiStamp(head: string): RegExp | undefined {
  const lines = head.slice(0, 8192).split('\n').filter(Boolean);
  const sample = lines.join('\n');
  return STAMPS.find((stamp) => (sample.match(stamp)?.length ?? 0) > lines.length / 2);
}
