const SECOND_MS = 1000;
const MINUTE_MS = 60 * SECOND_MS;
const HOUR_MS = 60 * MINUTE_MS;

/** Half of each value is also a round duration. */
const TOPS_MS = [
  ...[2, 10, 20, 50, 100, 200, 400, 600],
  ...[1, 2, 4, 6, 10, 20, 30, 40, 60].map((count) => count * SECOND_MS),
  ...[2, 4, 6, 10, 20, 30, 40, 60].map((count) => count * MINUTE_MS),
];

/** Rounds up to the next round duration. */
export function topOfDurationAxis(longestMs: number): number {
  return TOPS_MS.find((topMs) => topMs >= longestMs) ?? 2 * HOUR_MS * Math.ceil(longestMs / (2 * HOUR_MS));
}
