/** What reaches a system's targets besides their own sources. It is stored as JSON: add fields, but change none. */
import { z } from 'zod';

export const impactRule = z.object({
  /** Globs over the whole path: `*` and `?` stay in a segment, `**` crosses any number. */
  paths: z.array(z.string()),
  /** Shown to people, to say why such a file affects these targets. */
  reason: z.string(),
});
export type ImpactRule = z.infer<typeof impactRule>;
