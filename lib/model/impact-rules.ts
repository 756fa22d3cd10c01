/** What reaches a system's targets besides their own sources. It is stored as JSON: add fields, but change none. */
import { z } from 'zod';

const texts = z.array(z.string());
const effect = <Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.object({ type: z.literal(type), ...shape });

/** Always targets of the rule's own system. */
const impactEffect = z.discriminatedUnion('type', [
  effect('everything', {}),
  effect('third-party', {}),
  /** A generator represents its children. */
  effect('targets', { labels: texts }),
  /** The targets in exactly these folders. */
  effect('folders', { folders: texts }),
  /** The first-party targets declared in or below a folder: by default, the changed file's. */
  effect('below', { folder: z.string().optional() }),
  /** The first-party targets of the nearest folder above the file that has any. */
  effect('nearest', { exceptRoot: z.boolean().optional() }),
  /** The targets that the file is named after. Its name ends at `separator`, and `wildcard` matches any ending. */
  effect('same-name', { separator: z.string().min(1), wildcard: z.string().min(1) }),
  /** Whatever a change to these files affects. */
  effect('included-by', { files: texts }),
  /** Whatever a change to the nearest tracked files with these names, in the file's folder or above, affects. */
  effect('used-by-nearest', { names: texts }),
  /** The export does not show what is affected. The answer gives the reason as a note. */
  effect('unknown', {}),
]);
export type ImpactEffect = z.infer<typeof impactEffect>;

export const impactRule = z.object({
  /** Globs over the whole path: `*` and `?` stay in a segment, `**` crosses any number. */
  paths: texts.optional(),
  /** The file's name must also match one of these globs. */
  names: texts.optional(),
  /** Globs of paths to leave out. */
  except: texts.optional(),
  /** Instead of paths: the rule applies when one of these targets is affected. */
  targets: texts.optional(),
  /**
   * `unlisted`: only where nothing else of this system has the file. Rules that affect everything are tried last.
   * `absent`: the same, and the file is not known to exist, so it may have been deleted. The match is a guess.
   * `unclaimed`: only where no system has the file. Beside other systems or packages, the match is a guess.
   */
  when: z.enum(['unlisted', 'absent', 'unclaimed']).optional(),
  affects: impactEffect,
  /** The file helps to define the targets, and is not read by their actions. Being a source does not make it listed. */
  defines: z.boolean().optional(),
  /** The targets are listed, and the file is still reported as being in no target. */
  isGuess: z.boolean().optional(),
  /** The file pins versions that the graph shows, so a comparison with a base can be used instead. */
  isLockfile: z.boolean().optional(),
  /** Shown to people, to say why such a file affects these targets. */
  reason: z.string(),
});
export type ImpactRule = z.infer<typeof impactRule>;

export interface SystemRules {
  system: string;
  rules: ImpactRule[];
}

/** A rule for files that may affect any target of the system. */
export function affectsEverything(reason: string, ...paths: string[]): ImpactRule {
  return { paths, affects: { type: 'everything' }, defines: true, reason };
}
