/** What CI systems put before each line of a job's log. */
const ISO_TIME = String.raw`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:?\d\d)`;
const SOURCES = [
  // `gh run view --log`: the job and the step come first.
  String.raw`[^\t\n]{1,200}\t[^\t\n]{1,200}\t${ISO_TIME}(?: |$)`,
  // GitLab adds the number of the stream.
  String.raw`${ISO_TIME} \d\d[OE][ +]`,
  // GitHub Actions and Azure Pipelines.
  String.raw`${ISO_TIME}(?: |$)`,
  // Buildkite, after `revealStamps`.
  String.raw`\[bk \d{13}\] `,
  // Jenkins.
  String.raw`\[${ISO_TIME}\](?: |$)`,
];
const STAMPS = SOURCES.map((stamp) => new RegExp(`^${stamp}`, 'gm'));
/** For a log in which only some lines have a stamp. */
export const ANY_STAMP = SOURCES.join('|');

/** Buildkite hides its stamp in an escape sequence. Jenkins hides notes for its own pages. */
const HIDDEN = /\x1b_bk;t=(\d{13})\x07|\x1b\[8mha:[\w+/=]*\x1b\[0m/g;

/** Writes Buildkite's stamps as text, as other systems do, and drops Jenkins' notes. */
export function revealStamps(text: string): string {
  if (!text.includes('\x1b_bk;') && !text.includes('\x1b[8mha:')) return text;
  return text.replace(HIDDEN, (_, time: string | undefined, at: number) =>
    time && (at === 0 || text[at - 1] === '\n') ? `[bk ${time}] ` : '',
  );
}

export function timeOfStamp(stamp: string): Date | undefined {
  const millis = /^\[bk (\d+)/.exec(stamp)?.[1];
  const time = new Date(millis ? Number(millis) : (new RegExp(ISO_TIME).exec(stamp)?.[0] ?? NaN));
  return Number.isNaN(time.getTime()) ? undefined : time;
}

/** The timestamp that most lines of `head` start with. If only a few lines start with a time, the tool printed it. */
export function findCiStamp(head: string): RegExp | undefined {
  const lines = head.slice(0, 8192).split('\n').filter(Boolean);
  const sample = lines.join('\n');
  return STAMPS.find((stamp) => (sample.match(stamp)?.length ?? 0) > lines.length / 2);
}
