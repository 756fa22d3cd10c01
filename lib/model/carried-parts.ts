import { z } from 'zod';

/** Parts that a snapshot carried over from an earlier one. Stored as JSON, so fields may be added but never changed. */
export const carriedParts = z.array(
  z.object({
    partId: z.number(),
    /** Its name, with its shard if it has one. */
    part: z.string(),
    /** The commit that it was imported for, else the id of that snapshot. */
    from: z.string(),
    /** When a snapshot was first imported without this part. */
    since: z.iso.datetime(),
  }),
);
export type CarriedPart = z.infer<typeof carriedParts>[number];
