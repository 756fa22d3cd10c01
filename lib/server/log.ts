/** The server's log: one JSON object a line, on standard error. It holds no query, header or imported text. */
const LEVELS = ['debug', 'info', 'warn', 'error'] as const;
type Level = (typeof LEVELS)[number];

export function log(level: Level, event: string, fields: Record<string, unknown> = {}): void {
  const least = LEVELS.findIndex((name) => name === process.env.BUILDATLAS_LOG);
  if (LEVELS.indexOf(level) < (least < 0 ? LEVELS.indexOf('info') : least)) return;
  console.error(JSON.stringify({ time: new Date().toISOString(), level, event, ...fields }));
}
