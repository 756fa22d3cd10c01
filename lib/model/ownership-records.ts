import { z } from 'zod';

const ownershipRule = z.object({
  line: z.number().int(),
  /** As written in the file. */
  pattern: z.string(),
  /** What the pattern means, as globs over the whole path: `*` and `?` stay in a segment, `**` crosses any number. */
  globs: z.array(z.string()),
  /** Empty if the rule leaves its files unowned. */
  owners: z.array(z.string()),
  /** The last match in each section wins, and sections are combined. */
  section: z.string().optional(),
  /** Leaves its files unowned in the section, whatever follows. */
  excludes: z.boolean().optional(),
  /** Rules that have a rank belong to no section: all matching rules are combined, as in OWNERS files. */
  rank: z.number().optional(),
  /** Where it matches, rules of a lower rank do not count. */
  isFinal: z.boolean().optional(),
  /** The path must also match one of these globs, in which `*` crosses slashes. */
  fits: z.array(z.string()).optional(),
});
export type OwnershipRule = z.infer<typeof ownershipRule>;

export const ownershipFile = z.object({ path: z.string(), rules: z.array(ownershipRule) });
export type OwnershipFile = z.infer<typeof ownershipFile>;
