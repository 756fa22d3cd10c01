import { z } from 'zod';

/** Written by `buildatlas run`, and kept on disk where the server is down, so later releases must still read it. */
export const runNote = z.object({
  buildatlasRun: z.number(),
  tool: z.string().min(1),
  command: z.string(),
  startedAt: z.iso.datetime(),
  durationMs: z.number(),
  exitCode: z.number().int().nullable(),
  /** The signal that stopped it, or that it was sent while it ran. */
  signal: z.string().nullable(),
});
export type RunNote = z.infer<typeof runNote>;

/** What `buildatlas run` calls its log. By this name it is kept even if no format recognises it. */
export const RUN_LOG_NAME = 'buildatlas-run.log';
